"""The pages of the explorer, and what one browser tab remembers of each."""

from dataclasses import dataclass, replace
from functools import cached_property

from analytic.design.threads import thread_area
from analytic.joint import Joint
from analytic.parts import Load
from studies.explorer.lessons import LESSONS, USUAL_CONES, Lesson, prepared_joint
from studies.explorer.settings import Editor, Settings

# marimo runs the notebook in this process, and has no other way to hand it an object.
_opened: Joint | None = None
_STAND_IN_STRESS = 400.0  # MPa; about the usual preload of a class 8.8 bolt


@dataclass
class Page:
    """The user's joint or a lesson's. `left_at` holds its settings while another page shows."""

    joint: Joint
    lesson: Lesson | None = None
    left_at: Settings | None = None

    @property
    def has_stand_in_load(self) -> bool:
        return self.joint.load is None

    @cached_property
    def editor(self) -> Editor:
        """The joint diagram needs a load, so a joint without one is given a plausible one."""
        preload = float(f"{_STAND_IN_STRESS * thread_area(self.joint.bolt):.2g}")
        load = self.joint.load or Load(preload, axial=preload / 2)
        return Editor(replace(self.joint, load=load))

    @property
    def settings(self) -> Settings:
        cones = list(self.lesson.cones if self.lesson else USUAL_CONES)
        view = {"cones": cones, "cone_angle": 40.0, "members": "fe"}
        return self.left_at or {**self.editor.start, **view}


def open_with(joint: Joint | None) -> None:
    """Set the joint that new tabs start from."""
    global _opened
    _opened = joint


def new_pages() -> dict[str, Page]:
    """Each page under its title."""
    lessons = {f"{n}. {each.title}": Page(each.joint, each) for n, each in enumerate(LESSONS, 1)}
    return {"Your joint": Page(_opened or prepared_joint()), **lessons}
