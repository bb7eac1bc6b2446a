from dataclasses import replace

import numpy as np
import pytest

import fejoint
from analytic import InputError, Load


def loaded(joint, axial, at, **more):
    return replace(joint, load=Load(25_000, axial=axial, applied_at=at, **more))


@pytest.mark.parametrize("name", ["dsv-steel", "dsv-washers", "dsv-steel-aluminium"])
def test_a_load_at_the_head_follows_the_classical_diagram(reference, name):
    curve = fejoint.load_curve(loaded(reference(name), 10_000, "head"))
    factor = curve.bolt_stiffness / (curve.bolt_stiffness + curve.member_stiffness)
    classical = np.maximum(25_000 + factor * curve.axial, curve.axial)
    closed = curve.axial < 0.5 * curve.opening_load
    np.testing.assert_allclose(curve.bolt_force[closed], classical[closed], rtol=0.005)
    # Near opening, the head dishes and rests on the edge of the hole.
    np.testing.assert_allclose(curve.bolt_force, classical, rtol=0.07)
    assert curve.introduction_factor == pytest.approx(1, abs=0.03)


def test_stiff_plates_pulled_at_the_rim_spare_the_bolt(reference):
    curve = fejoint.load_curve(reference("dsv-load-low"))
    # The independent solver's bolt forces.
    assert curve.bolt_force_at_load == pytest.approx(25_142, rel=0.001)
    assert np.interp(24_000, curve.axial, curve.bolt_force) == pytest.approx(26_081, rel=0.001)
    assert 0 < curve.introduction_factor < 0.1
    assert curve.bolt_force[0] == 25_000
    assert curve.bolt_force_range[0] < 25_000  # the dip inside the cycle counts


@pytest.mark.parametrize("friction", [0, 0.15])
@pytest.mark.parametrize("name", ["dsv-polymer-shim", "esv-aluminium-on-iron"])
def test_past_opening_the_bolt_carries_the_load_alone(reference, name, friction):
    result = fejoint.solve(loaded(reference(name, friction=friction), 200_000, "rim"))
    assert result.bolt_force == pytest.approx(200_000, rel=1e-6)


def test_the_opening_load_is_where_the_clamp_force_ends(reference):
    joint = reference("dsv-steel")
    opening = fejoint.load_curve(loaded(joint, 1000, "rim")).opening_load
    below, above = (fejoint.solve(loaded(joint, f * opening, "rim")) for f in (0.99, 1.01))
    assert below.contacts[1].force > 100
    assert above.contacts[1].force == 0


def test_compression_slackens_the_bolt_but_never_pushes_it(reference):
    joint = reference("dsv-steel")
    assert 0 < fejoint.solve(loaded(joint, -50_000, "head")).bolt_force < 25_000
    slack = fejoint.solve(loaded(joint, -500_000, "head"))
    assert slack.bolt_force == 0
    assert slack.contacts[1].force == pytest.approx(500_000)


def test_the_load_is_shared_among_the_bolts_and_may_be_zero(reference):
    joint = reference("dsv-steel")
    four = fejoint.solve(loaded(joint, 96_000, "rim", bolts=4))
    assert four.bolt_force == pytest.approx(26_081, rel=0.001)
    assert fejoint.solve(loaded(joint, 0, "rim")).bolt_force == 25_000
    assert fejoint.load_curve(loaded(joint, 0, "head")).introduction_factor == pytest.approx(
        1, abs=0.03
    )


def test_thin_plates_pry_on_the_bolt_and_very_thin_ones_are_warned_of(reference):
    result = fejoint.solve(loaded(reference("dsv-thin-wide"), 60_000, "rim"))
    assert result.bolt_force > 60_000
    assert "over half its thickness" in result.warnings[-1]


def test_plates_that_pivot_on_the_bore_never_open(reference):
    curve = fejoint.load_curve(loaded(reference("dsv-thin-wide"), 3000, "rim", axial_min=-2000))
    assert curve.opening_load == np.inf
    assert np.all(curve.clamp_force > 0)
    assert curve.axial[0] == -2000
    assert np.all(np.diff(curve.axial) > 0)


def test_a_load_that_the_model_cannot_apply_gives_no_bolt_force(reference):
    joint = loaded(reference("dsv-steel"), 1000, 0.5)
    result = fejoint.solve(joint)
    assert result.bolt_force is None
    assert "no bolt force" in result.warnings[0]
    with pytest.raises(InputError, match="applied_at"):
        fejoint.load_curve(joint)
