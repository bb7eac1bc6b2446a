"""What a bolted joint is, its standard parts, and every closed form. Units: mm, N and MPa."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
