"""Resolve a joint once: sizes, grades, washers and defaults become plain numbers."""

import math
import re
from collections.abc import Mapping
from typing import Any, TypeVar, cast

from analytic.errors import InputError, unknown_name
from analytic.grades import PROOF_PER_YIELD, standard_grade
from analytic.joint import Joint
from analytic.materials import find_material, material
from analytic.parts import (
    Bolt,
    FESettings,
    Head,
    Layer,
    Load,
    Material,
    Nut,
    Tapped,
    require,
    require_choice,
    require_positive,
)
from analytic.standards import (
    Size,
    nearest_coarse_pitch,
    standard_length,
    standard_size,
    thread_length,
)
from studies.inputs.plausibility import joint_warnings
from studies.inputs.schema import (
    BoltTable,
    JointTable,
    LayerTable,
    LoadTable,
    MaterialTable,
    NutTable,
    TappedTable,
    material_table,
)
from studies.inputs.validation import FileTable, located, validate

__all__ = ["joint_warnings", "make_joint", "parse_material"]

T = TypeVar("T")


def make_joint(mapping: Mapping[str, Any]) -> Joint:
    """The joint that a dictionary shaped like the joint file describes, every default filled in.

    >>> plate = {"thickness": 15, "material": "steel"}
    >>> joint = make_joint(
    ...     {"kind": "DSV", "outer_diameter": 40, "bolt": {"size": "M10"}, "layers": [plate, plate]}
    ... )
    >>> joint.hole_diameter, joint.bolt.shank_length
    (11.0, 19.0)
    """
    file = validate(JointTable, mapping)
    _check_fastener_tables(file)
    with located("bolt", "."):
        size = _size(file.bolt)
        shape = _bolt_shape(file.bolt, size)
    d = shape["diameter"]
    hole = _given(file.hole_diameter, (size and size.hole_diameter) or _times(1.1, d))
    require_positive(file, "outer_diameter", "hole_diameter")

    layers = [_layer(table, n, file, hole) for n, table in enumerate(file.layers, 1)]
    if file.bolt.washer:
        layers.insert(0, _washer(size, "bolt.washer"))
    if file.nut and file.nut.washer:
        layers.append(_washer(size, "nut.washer"))
    grip = math.fsum(layer.thickness for layer in layers)

    nut = tapped = None
    if file.kind == "DSV":
        nut = _nut(file.nut, size, d)
        least_length = grip + nut.height + 2 * shape["pitch"]
    else:
        tapped = _tapped(file.tapped, file.outer_diameter, d)
        least_length = grip + tapped.engagement
    with located("bolt", "."):
        bolt = Bolt(
            **shape,
            **_strengths(file.bolt, size, d),
            shank_length=_given(file.bolt.shank_length, _shank_length(d, least_length, grip)),
            material=_material(file.bolt.material),
        )
    with located("fe", "."):
        fe = FESettings(**_given_keys(file.fe))
    load = file.load and _load(file.load, bolt)
    try:
        return Joint(
            file.kind, file.outer_diameter, hole, bolt, tuple(layers), nut, tapped, fe, load
        )
    except InputError as error:
        raise _numbered_as_written(error, file) from None


def parse_material(text: str) -> Material:
    """A material by name, or from constants such as "E=114000,nu=0.34" or "E=114 GPa,nu=0.34"."""
    with located("material", "."):
        table = validate(MaterialTable, material_table(text))
    return _material(table)


def _given(value: T | None, default: T) -> T:
    return default if value is None else value


def _given_keys(table: FileTable | None) -> dict[str, Any]:
    return {key: value for key, value in table or () if value is not None}


def _times(factor: float, d: float) -> float:
    return float(f"{factor * d:.15g}")  # so that 1.1 × 12.7 shows as 13.97


def _check_fastener_tables(file: JointTable) -> None:
    if file.kind == "DSV":
        require(not file.tapped, "tapped", 'a DSV joint has none; remove it, or use kind "ESV"')
    else:
        require(not file.nut, "nut", 'an ESV joint has none; remove it, or use kind "DSV"')


def _material(table: MaterialTable | None) -> Material:
    """A name supplies the constants that are not given; beside both, it may be any label."""
    if table is None:
        return material("steel")
    name, E, nu = table.name, table.E, table.nu
    with located("material", "."):
        if E is None or nu is None:
            key = "E" if E is None else "nu"
            require(name is not None, key, "is missing; give E and nu, or a material's name")
            named = material(name or "")
            E, nu = _given(E, named.E), _given(nu, named.nu)
        if known := find_material(name or ""):
            # Formulas with coefficients per material trust its name, so it must not mislead.
            return known if (E, nu) == (known.E, known.nu) else Material(E, nu)
        return Material(E, nu, name)


def _size(table: BoltTable) -> Size | None:
    if table.size is None:
        return None
    with located("size"):
        return standard_size(table.size)


def _bolt_shape(table: BoltTable, size: Size | None) -> dict[str, Any]:
    require_positive(table, "diameter", "pitch")
    if table.head is not None:
        require_choice(table, "head", Head)
    head = cast(Head, table.head or "hex")
    standard = size and size.heads.get(head)
    if size:
        d, pitch = _given(table.diameter, size.diameter), size.pitch
    elif table.diameter is not None:
        d, pitch = table.diameter, nearest_coarse_pitch(table.diameter)
    else:
        raise InputError(
            'is missing; give one like "M10", or diameter and bearing_diameter', "size"
        )
    if standard:
        d_w, height, flats = standard.bearing_diameter, standard.height, standard.width_across_flats
    elif table.bearing_diameter is not None:
        # Every standard socket head is as high as its bolt is thick.
        d_w, height, flats = table.bearing_diameter, d if size else _times(0.65, d), None
    else:
        why = f"{size.name} has no standard {head} head" if size else "the bolt has no size"
        raise InputError(f"is missing, and {why}; give it", "bearing_diameter")
    return {
        "size": size and size.name,
        "head": head,
        "diameter": d,
        "pitch": _given(table.pitch, pitch),
        "bearing_diameter": _given(table.bearing_diameter, d_w),
        "head_height": _given(table.head_height, height),
        "width_across_flats": _given(table.width_across_flats, flats),
        "shank_diameter": table.shank_diameter,
    }


def _strengths(table: BoltTable, size: Size | None, d: float) -> dict[str, Any]:
    require_positive(table, "proof_strength", "yield_strength")
    name, proof, yield_strength = None, None, table.yield_strength
    if table.grade is not None:
        with located("grade"):
            grade = standard_grade(table.grade, d, inch=size is not None and not size.is_metric)
        name, proof = grade.name, grade.proof_strength
        yield_strength = _given(yield_strength, grade.yield_strength)
    if yield_strength is not None and (proof is None or proof > yield_strength):
        proof = _times(PROOF_PER_YIELD, yield_strength)
    return {
        "grade": name,
        "proof_strength": _given(table.proof_strength, proof),
        "yield_strength": yield_strength,
    }


def _shank_length(d: float, least_length: float, grip: float) -> float:
    length = standard_length(least_length)
    return min(max(_times(1, length - thread_length(d, length)), 0.0), grip)


def _layer(table: LayerTable, number: int, file: JointTable, hole: float) -> Layer:
    if table.outer_diameter is None and table.hole_diameter is None:
        require(
            file.outer_diameter > hole,
            "outer_diameter",
            f"{file.outer_diameter:g} mm is inside the hole; make it larger than {hole:g} mm",
        )
    with located(f"layers[{number}]", "."):
        return Layer(
            table.thickness,
            _material(table.material),
            _given(table.outer_diameter, file.outer_diameter),
            _given(table.hole_diameter, hole),
        )


def _washer(size: Size | None, key: str) -> Layer:
    if not (washer := size and size.washer):
        raise InputError(
            "ISO 7089 washers need a metric size; add the washer as a layer, with its own "
            "outer_diameter and hole_diameter",
            key,
        )
    return Layer(washer.thickness, material("steel"), washer.outer_diameter, washer.hole_diameter)


def _nut(table: NutTable | None, size: Size | None, d: float) -> Nut:
    standard = (size and size.nut_height) or _times(0.85, d)
    with located("nut", "."):
        return Nut(_given(table.height if table else None, standard))


def _tapped(table: TappedTable | None, outer_diameter: float, d: float) -> Tapped:
    table = table or TappedTable()
    engagement = _given(table.engagement, d)
    with located("tapped", "."):
        return Tapped(
            engagement,
            _given(table.thickness, engagement + d),
            _given(table.outer_diameter, max(outer_diameter, _times(6, d))),
            _material(table.material),
        )


def _load(table: LoadTable, bolt: Bolt) -> Load:
    keys = _given_keys(table)
    if table.bolts is not None and table.bolts.is_integer():
        keys["bolts"] = int(table.bolts)
    if isinstance(table.preload, str):
        keys["preload"] = _recommended_preload(bolt, table.preload)
    with located("load", "."):
        load = Load(**keys)
        require(
            table.nut_factor is None or table.thread_friction is None,
            "nut_factor",
            "cannot go with thread_friction and head_friction; remove one or the other",
        )
    return load


def _recommended_preload(bolt: Bolt, use: str) -> float:
    from analytic.design.preload import recommended_preload

    if use not in ("reusable", "permanent"):
        raise unknown_name("preload", use, ("reusable", "permanent"), "load.preload")
    require(
        bolt.proof_strength is not None,
        "load.preload",
        f'"{use}" is a share of the proof load, and the bolt has no strength; '
        "give a force, or a grade, proof_strength or yield_strength under [bolt]",
    )
    return recommended_preload(bolt, "reusable" if use == "reusable" else "permanent")


def _numbered_as_written(error: InputError, file: JointTable) -> InputError:
    """A joint counts washers among its layers, and the file that the user will mend does not."""

    def as_written(number: str) -> str:
        n = int(number) - file.bolt.washer
        return "bolt.washer" if n < 1 else "nut.washer" if n > len(file.layers) else f"layers[{n}]"

    return InputError(
        re.sub(r"layer (\d+)", lambda match: as_written(match[1]), error.reason),
        re.sub(r"layers\[(\d+)]", lambda match: as_written(match[1]), error.where),
    )
