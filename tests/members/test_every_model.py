"""Properties of all models in the registry, on seeded joints."""

import math
import pickle
from dataclasses import replace
from random import Random

import numpy as np
import pytest

from analytic import FESettings, InputError, Layer
from analytic.members.registry import member_model, member_models
from tests.members.joints import (
    ALUMINIUM,
    STEEL,
    extreme_joint,
    joint_of,
    ordinary_joint,
    predict,
    stiffness,
)

NAMES = [model.name for model in member_models()]
CONE_MODELS = [model.name for model in member_models() if model.has_cones]
WITH_A_TAPPED_FORM = {"vdi2230", "shigley", "bruzzone", "bruzzone-material", "fejoint"}


def test_any_valid_joint_gets_a_positive_number_or_a_reason():
    random = Random(0)
    for _ in range(600):
        joint = extreme_joint(random)
        for model in member_models():
            prediction = model.predict(joint)
            if prediction.stiffness is None:
                assert not prediction.in_range
            else:
                assert 0 < prediction.stiffness < math.inf
            assert prediction.in_range or prediction.note
            assert all(math.isfinite(r + z) for r, z in model.outline(joint))


def assert_scales(name, factor, **change):
    compared = 0
    for seed in range(60):
        before = predict(name, ordinary_joint(Random(seed)))
        after = predict(name, ordinary_joint(Random(seed), **change))
        if before.stiffness is not None:
            assert after.stiffness == pytest.approx(factor * before.stiffness, rel=1e-9)
            assert after.in_range == before.in_range
            compared += 1
    assert compared


@pytest.mark.parametrize("name", sorted(set(NAMES) - {"yildirim", "bruzzone-material"}))
def test_it_scales_with_size(name):  # `bruzzone-material` needs its own metals: tested with them
    assert_scales(name, 2.7, size=2.7)


@pytest.mark.parametrize("name", [name for name in NAMES if not name.startswith("bruzzone")])
def test_it_scales_with_the_moduli(name):
    assert_scales(name, 0.37, modulus=0.37)


@pytest.mark.parametrize("name", CONE_MODELS)
def test_splitting_a_layer_changes_no_cone(name):
    random = Random(1)
    tied_to_two_plates = name in ("nassar", "routh")
    for _ in range(60):
        joint = ordinary_joint(random, random.randint(3 if tied_to_two_plates else 1, 5))
        layers, share = list(joint.layers), random.uniform(0.05, 0.95)
        index = random.randrange(len(layers))
        layer = layers[index]
        layers[index : index + 1] = [
            replace(layer, thickness=part * layer.thickness) for part in (share, 1 - share)
        ]
        split = replace(joint, layers=layers)
        assert stiffness(name, split) == pytest.approx(stiffness(name, joint), rel=1e-10)


@pytest.mark.parametrize("kind", ["DSV", "ESV"])
@pytest.mark.parametrize("name", NAMES)
def test_branches_meet_unless_the_caveat_says_that_the_source_jumps(name, kind):
    def jumps(joint_at, low, high):
        """Home in on the step that differs most from its neighbours: only a jump survives."""
        for _ in range(6):
            points = np.geomspace(low, high, 40)
            values = [stiffness(name, joint_at(x)) or 1.0 for x in points.tolist()]
            steps = np.diff(np.log(values))
            worst = int(np.argmax(np.abs(np.diff(steps))))
            low, high = points[worst], points[worst + 2]
        return np.abs(steps).max() > 1e-5

    by_width = jumps(lambda D_A: joint_of(15, 15, kind=kind, D_A=D_A), 14.5, 90)
    by_grip = jumps(lambda l: joint_of(l / 2, l / 2, kind=kind, D_A=30), 8, 150)
    assert (by_width or by_grip) == ("jumps" in member_model(name).caveat)


@pytest.mark.parametrize("name", ["vdi2230", "vdi1986", "classical", "rotscher", "fejoint"])
@pytest.mark.parametrize("kind", ["DSV", "ESV"])
@pytest.mark.parametrize("D_A", [12, 14.4, 15])
def test_a_sleeve_is_exact(name, kind, D_A):
    exact = math.pi / 4 * (D_A**2 - 11**2) / (10 / STEEL.E + 25 / ALUMINIUM.E)
    joint = joint_of(10, (25, ALUMINIUM), kind=kind, D_A=D_A)
    assert stiffness(name, joint) == pytest.approx(exact, rel=1e-12)


@pytest.mark.parametrize("name", NAMES)
def test_a_tapped_joint_gets_a_number_but_is_in_range_only_with_a_form_for_it(name):
    prediction = predict(name, joint_of(20, kind="ESV", D_A=45))
    assert prediction.stiffness
    assert prediction.in_range == (name in WITH_A_TAPPED_FORM)
    assert prediction.in_range or "tapped" in prediction.note


@pytest.mark.parametrize(
    ("name", "joint", "reason"),
    [
        ("classical", joint_of(15, (15, ALUMINIUM)), "one E"),
        ("classical", joint_of(Layer(2, STEEL, 20, 11), 28), "one D_A"),
        ("pedersen", joint_of(Layer(2, STEEL, 100, 10.5), 28), "one d_h"),
        ("wileman", joint_of(30, d_w=13), "d_w / d = 1.3 is below 1.425"),
        ("wileman", joint_of(30, D_A=25), "D_A ≥ 32.32 mm"),
        ("routh", joint_of(5, 45, D_A=50), "layer 2 has 50"),
        ("haidar", joint_of(30, D_A=14), "D_A / d_w = 0.933 is below 1"),
        ("lehnhoff", joint_of(10, 10, 10), "two plates"),
        ("musto", replace(joint_of(30), fe=FESettings(bearing="rigid")), "bearing = elastic"),
    ],
)
def test_out_of_range_names_the_condition(name, joint, reason):
    prediction = predict(name, joint)
    assert prediction.stiffness
    assert not prediction.in_range
    assert reason in prediction.note


def test_a_formula_with_one_modulus_takes_the_harmonic_mean():
    mean = replace(STEEL, E=30 / (10 / STEEL.E + 20 / ALUMINIUM.E))
    mixed = stiffness("pedersen", joint_of(10, (20, ALUMINIUM)))
    assert mixed == pytest.approx(stiffness("pedersen", joint_of((30, mean))))


@pytest.mark.parametrize("name", ["musto", "lehnhoff", "nassar", "haidar"])
def test_what_we_fitted_is_labelled_so(name):
    model = member_model(name)
    for text in (model.source, model.caveat, model.predict(joint_of(15, 15)).note):
        assert "fitted to this project's FE" in text
    assert "ours: " in model.range


def test_models_can_be_sent_to_worker_processes():
    joint = joint_of(15, 15)
    for model in member_models():
        assert pickle.loads(pickle.dumps(model)).predict(joint) == model.predict(joint)


def test_a_misspelt_name_gets_the_nearest():
    with pytest.raises(InputError, match="did you mean 'shigley'"):
        member_model("shigly")
