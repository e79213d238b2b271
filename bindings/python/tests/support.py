"""What the tests share."""

import importlib
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]
COMMAND = [sys.executable, "-m", "mult_ideals"]
TWO_CUSPS = "(x^2-y^3)*(y^2-x^3)"


def missing(name):
    """Skip for want of a peer, or fail if MULT_IDEALS_REQUIRE lists it."""
    if name in os.environ.get("MULT_IDEALS_REQUIRE", "").split(","):
        pytest.fail(f"{name} is required, and is not installed")
    pytest.skip(f"{name} is not installed", allow_module_level=True)


def peer(module):
    try:
        return importlib.import_module(module)
    except ImportError:
        return missing(module.partition(".")[0])


def corpus(*names):
    files = (ROOT / "fixtures" / "corpus" / f"{name}.jsonl" for name in names)
    return [json.loads(line) for file in files for line in file.read_text("utf-8").splitlines()]


def printed(*words, stdin=None):
    """Give the JSON that the command line prints."""
    command = [*COMMAND, *words, "--format", "json"]
    return json.loads(subprocess.run(command, input=stdin, capture_output=True, check=True).stdout)
