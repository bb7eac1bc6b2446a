import math

import pytest

from analytic.errors import InputError
from analytic.grades import standard_grade
from analytic.materials import material, material_names
from analytic.standards import standard_size

# ISO 898-1:2013 Table 5, as in Ou, Design and analysis of bolted joints: proof loads in N.
CLASSES = ("4.6", "4.8", "5.6", "5.8", "6.8", "8.8", "9.8", "10.9", "12.9")
PROOF_LOADS = {
    "M3": (1130, 1560, 1410, 1910, 2210, 2920, 3270, 4180, 4880),
    "M3.5": (1530, 2100, 1900, 2580, 2980, 3940, 4410, 5630, 6580),
    "M4": (1980, 2720, 2460, 3340, 3860, 5100, 5710, 7290, 8520),
    "M5": (3200, 4400, 3980, 5400, 6250, 8230, 9230, 11800, 13800),
    "M6": (4520, 6220, 5630, 7640, 8840, 11600, 13100, 16700, 19500),
    "M7": (6500, 8960, 8090, 11000, 12700, 16800, 18800, 24000, 28000),
    "M8": (8240, 11400, 10200, 13900, 16100, 21200, 23800, 30400, 35500),
    "M10": (13000, 18000, 16200, 22000, 25500, 33700, 37700, 48100, 56300),
    "M12": (19000, 26100, 23600, 32000, 37100, 48900, 54800, 70000, 81800),
    "M14": (25900, 35600, 32200, 43700, 50600, 66700, 74800, 95500, 112000),
    "M16": (35300, 48700, 44000, 59700, 69100, 91000, 102000, 130000, 152000),
    "M18": (43200, 59500, 53800, 73000, 84500, 115000, None, 159000, 186000),
    "M20": (55100, 76000, 68600, 93100, 108000, 147000, None, 203000, 238000),
    "M22": (68200, 93900, 84800, 115000, 133000, 182000, None, 252000, 294000),
    "M24": (79400, 109000, 98800, 134000, 155000, 212000, None, 293000, 342000),
}


@pytest.mark.parametrize("name", PROOF_LOADS)
def test_proof_loads_agree_with_iso_898_to_its_three_digits(name):
    size = standard_size(name)
    stress_area = math.pi / 4 * (size.diameter - 0.9382 * size.pitch) ** 2
    for grade, load in zip(CLASSES, PROOF_LOADS[name], strict=True):
        if load is None:
            with pytest.raises(InputError, match="ends at M16"):
                standard_grade(grade, size.diameter)
        else:
            proof_strength = standard_grade(grade, size.diameter).proof_strength
            assert proof_strength * stress_area == pytest.approx(load, rel=0.007)


@pytest.mark.parametrize("name", CLASSES)
def test_yield_strength_is_at_least_what_the_class_is_named_for(name):
    hundreds, tenths = map(int, name.split("."))
    assert 1 <= standard_grade(name, 10).yield_strength / (10 * hundreds * tenths) < 1.07


def test_sae_grades_step_down_above_their_size():
    at_one_inch, above = (standard_grade("Grade 5", d, inch=True) for d in (25.4, 28.575))
    assert (at_one_inch.proof_strength, above.proof_strength) == pytest.approx((586, 510), abs=0.5)


def test_a_bare_8_is_no_grade_for_a_metric_bolt():
    assert standard_grade("SAE 8", 10).name == "SAE 8"
    with pytest.raises(InputError, match=r"unknown grade '8'.*8\.8"):
        standard_grade("8", 10)


# GPa: Gere, Mechanics of Materials, 5th edition, second-hand. Stainless steel is among its steels.
MODULI = {
    "steel": (190, 210),
    "stainless steel": (190, 210),
    "aluminium": (70, 73),
    "brass": (96, 110),
    "cast iron": (83, 170),
    "copper": (110, 120),
    "magnesium": (41, 45),
    "titanium": (100, 120),
}


def test_materials_lie_in_the_textbook_ranges():
    assert set(material_names()) == set(MODULI)
    for name, (low, high) in MODULI.items():
        assert low <= material(name).E / 1000 <= high
        assert 0.2 <= material(name).nu <= 0.36


def test_material_names_in_any_spelling():
    assert material(" Stainless_Steel ").name == "stainless steel"
    assert material("GRAY  cast-iron").name == "cast iron"
    with pytest.raises(InputError, match="did you mean 'aluminium'"):
        material("alluminium")
