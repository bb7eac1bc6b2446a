from .errors import InputError
from .joint import Joint
from .parts import Bolt, FESettings, Layer, Load, Material, Nut, Tapped

__all__ = [
    "Bolt",
    "FESettings",
    "InputError",
    "Joint",
    "Layer",
    "Load",
    "Material",
    "Nut",
    "Tapped",
]
