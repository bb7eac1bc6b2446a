"""`fejoint new`."""

from studies.cli.options import AsJson
from studies.inputs.starter import STARTER_JOINT
from studies.output.json_text import json_text


def command(as_json: AsJson = False) -> None:
    """Print a commented joint file to start from.

    Save it with `fejoint new > joint.toml`. With --json, it is the value of the key "text".
    """
    print(json_text({"text": STARTER_JOINT}) if as_json else STARTER_JOINT.rstrip())
