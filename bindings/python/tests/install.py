"""Install a wheel, a source archive or a repository into a new environment, and try it there.

Usage: python install.py SOURCE. A wheel must install with no index, and with no Rust on the path.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

HERE = Path(__file__).resolve().parent
MANIFEST = (HERE.parents[2] / "Cargo.toml").read_text("utf-8")
(VERSION,) = re.findall(r'^version = "(.+)"', MANIFEST, re.MULTILINE)


def try_in(folder, source):
    venv.create(folder, with_pip=True, symlinks=os.name != "nt")
    scripts = folder / ("Scripts" if os.name == "nt" else "bin")

    def run(program, *words, path=scripts):
        environment = {**os.environ, "PATH": str(path), "PYTHONPATH": ""}
        command = [scripts / program, *words]
        return subprocess.check_output(command, cwd=folder, env=environment, text=True).strip()

    install = ["pip", "install", "--quiet", "--disable-pip-version-check", "--no-cache-dir", source]
    if source.endswith(".whl"):
        run(*install, "--no-index")
    else:
        run(*install, path=os.environ["PATH"])

    run("python", HERE / "readme.py")
    answer = run("mult-ideals", "invariants", "x^3+y^5", "--only", "milnor", "--format", "json")
    assert json.loads(answer)["milnor"] == 8, answer
    versions = [
        run("python", "-c", "import mult_ideals; print(mult_ideals.__version__)"),
        run("python", "-c", "import importlib.metadata as m; print(m.version('mult-ideals'))"),
        run("mult-ideals", "--version").removeprefix("mult-ideals "),
    ]
    assert set(versions) == {VERSION}, (versions, VERSION)


if __name__ == "__main__":
    (given,) = sys.argv[1:]
    with tempfile.TemporaryDirectory() as scratch:
        try_in(Path(scratch), given if "://" in given else str(Path(given).resolve()))
    print(f"{given} installs and runs as {VERSION} in Python {sys.version.split()[0]}")
