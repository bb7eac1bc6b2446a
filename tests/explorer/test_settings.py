"""The controls start at the user's joint exactly, and change it as editing its file would."""

import tomllib
from pathlib import Path

import pytest

from studies import make_joint, read_joint, read_joint_mapping
from studies.explorer.controls import controls
from studies.explorer.session import Page

EXAMPLES = Path(__file__).parents[2] / "examples"


def saved(page, **changes):
    page.left_at = {**controls(page.editor, page.settings).value, **changes}
    return make_joint(tomllib.loads(page.file_for(page.editor.joint_for(page.settings))))


@pytest.mark.parametrize(
    "name", ["coupling", "inch", "rim-load", "tapped", "through-bolt", "washers"]
)
def test_an_untouched_joint_is_saved_as_it_came(name):
    joint = read_joint(EXAMPLES / f"{name}.toml")
    assert saved(Page(joint)) == joint


def test_the_hole_washers_nut_and_preload_follow_the_size():
    file = read_joint_mapping(EXAMPLES / "washers.toml")
    larger = make_joint(file | {"bolt": file["bolt"] | {"size": "M12"}})
    assert saved(Page(make_joint(file)), size="M12") == larger


def test_a_stand_in_load_is_saved_only_once_the_user_sets_it():
    page = Page(read_joint(EXAMPLES / "through-bolt.toml"))
    assert saved(page, outer_diameter=50).load is None
    assert saved(page, axial_kN=5).load.axial == 5000
