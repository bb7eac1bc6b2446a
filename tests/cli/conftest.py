import json
import shutil
from dataclasses import dataclass
from pathlib import Path

import pytest

from studies.cli.app import main

ROOT = Path(__file__).parents[2]


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out, parse_constant=pytest.fail)


@pytest.fixture
def run(capsys):
    def run(*arguments):
        return Run(main([str(argument) for argument in arguments]), *capsys.readouterr())

    return run


@pytest.fixture
def joint_file(tmp_path):
    return Path(shutil.copy(ROOT / "examples/through-bolt.toml", tmp_path / "joint.toml"))
