"""The tables of standards, against the papers' tables and their own regularities."""

import pytest

from analytic.errors import InputError
from analytic.standards import (
    coarse_sizes,
    nearest_coarse_pitch,
    standard_length,
    standard_size,
    thread_length,
)

# Ljubojević et al. (2023), Table 1: pitch, head height, least nut height, width across flats, hole.
LJUBOJEVIC = {
    "M6": (1.0, 4.0, 4.9, 10, 6.6),
    "M8": (1.25, 5.3, 6.44, 13, 9.0),
    "M10": (1.5, 6.4, 8.04, 17, 11.0),
    "M12": (1.75, 7.5, 10.37, 19, 13.5),
    "M14": (2.0, 8.8, 12.1, 22, 15.5),
    "M16": (2.0, 10.0, 14.1, 24, 17.5),
    "M18": (2.5, 11.5, 15.1, 27, 20.0),
    "M20": (2.5, 12.5, 16.9, 30, 22.0),
    "M22": (2.5, 14.0, 18.1, 32, 24.0),
    "M24": (3.0, 15.0, 20.2, 36, 26.0),
}
# The paper prints DIN's widths for these sizes, but its results follow from ISO's.
ISO_WIDTHS = {"M10": 16, "M12": 18, "M14": 21, "M22": 34}


@pytest.mark.parametrize("name", LJUBOJEVIC)
def test_metric_sizes_agree_with_ljubojevic(name):
    pitch, head_height, least_nut_height, flats, hole = LJUBOJEVIC[name]
    size = standard_size(name)
    head = size.heads["hex"]
    assert (size.pitch, head.height, size.hole_diameter) == (pitch, head_height, hole)
    assert head.width_across_flats == ISO_WIDTHS.get(name, flats)
    assert 0.93 < least_nut_height / size.nut_height < 0.97  # ours is the top of the tolerance


@pytest.mark.parametrize(
    ("name", "head", "bearing_diameter"),
    [("M16", "hex", 22.5), ("M20", "socket", 28.87)],
    ids=["B2", "B5"],
)
def test_bearing_diameters_agree_with_the_examples_of_vdi_2230(name, head, bearing_diameter):
    assert standard_size(name).heads[head].bearing_diameter == pytest.approx(
        bearing_diameter, abs=0.011
    )


@pytest.mark.parametrize("name", [*coarse_sizes(), "M3.5", "M7", *coarse_sizes(metric=False)])
def test_the_parts_of_a_size_fit_together(name):
    size = standard_size(name)
    d, hexagon = size.diameter, size.heads["hex"]
    assert d / 10 < size.pitch < d / 4
    assert 0.82 < hexagon.bearing_diameter / hexagon.width_across_flats < 0.96
    assert 0.5 < hexagon.height / d < 0.72
    for head in size.heads.values():
        assert 1.35 < head.bearing_diameter / d < 1.85
    if washer := size.washer:
        assert d < washer.hole_diameter < size.hole_diameter < 1.15 * d
        assert washer.outer_diameter > hexagon.width_across_flats


def test_coarse_sizes_rise_from_m3_to_m36():
    sizes = coarse_sizes()
    diameters = [standard_size(name).diameter for name in sizes]
    assert (sizes[:3], sizes[-1]) == (("M3", "M4", "M5"), "M36")
    assert diameters == sorted(set(diameters))


@pytest.mark.parametrize(
    ("name", "diameter", "pitch", "spellings"),
    [
        ("M10", 10, 1.5, [" m10 ", "M 10", "M10x1.5", "M10 x 1.50", "M10-1.5", "M10-6g"]),
        ("M10x1.25", 10, 1.25, ["M10X1.25", "M10 × 1,25", "m10*1.25", "M10x1.25-6g"]),
        ("M8x1", 8, 1, ["M8x1.0"]),
        ("1/2-13", 12.7, 25.4 / 13, ["1/2", '1/2"-13', "1/2 - 13 UNC-2A", "1/2 13", "0.500-13"]),
        ("1/2-20", 12.7, 1.27, ["1/2 UNF", "1/2 in-20", "1/2x20"]),
        ("#10-32", 4.826, 25.4 / 32, ["10-32", "#10 UNF"]),
        ("#4-40", 2.8448, 0.635, ["#4", "4-40 unc"]),
        ("1-8", 25.4, 3.175, ["1 UNC", '1"-8']),
        ("1-1/4-7", 31.75, 25.4 / 7, ["1 1/4-7", "1 1/4"]),
    ],
)
def test_spellings_of_a_size(name, diameter, pitch, spellings):
    for spelling in (name, *spellings):
        size = standard_size(spelling)
        assert (size.name, size.diameter, size.pitch) == (name, diameter, pytest.approx(pitch))


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("M11", "did you mean 'M10'"),
        ("10", "did you mean 'M10'"),
        ("1", "diameter and bearing_diameter"),
        ("M10x40", "not the length: use M10, M10x1.25"),
        ("1/2-14", "use 1/2-13, 1/2-20"),
        ("1/2/2013", "date"),
        ("Oct-24", "date"),
        ("", '"M10x1.25"'),
    ],
)
def test_an_unknown_size_gets_advice(name, advice):
    with pytest.raises(InputError, match=advice):
        standard_size(name)


def test_nearest_coarse_pitch():
    assert [nearest_coarse_pitch(d) for d in (8, 9.5, 15.875, 48, 500)] == [1.25, 1.5, 2, 5, 6]
    assert nearest_coarse_pitch(0.16) == pytest.approx(0.035)


def test_lengths_round_up_but_not_for_rounding_noise():
    lengths = [standard_length(least) for least in (1, 40, 40 + 1e-13, 40.01, 71, 161, 510)]
    assert lengths == [2.5, 40, 40, 45, 80, 180, 520]


def test_thread_lengths_of_m10_are_those_of_iso_4014():
    assert [thread_length(10, length) for length in (125, 130, 200, 220)] == [26, 32, 32, 45]
