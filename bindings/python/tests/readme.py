"""Run the README's example, and compare each value with its comment. It needs only the package."""

import re
from pathlib import Path

README = Path(__file__).parents[3] / "README.md"


def run():
    (example,) = re.findall(r"```python\n(.*?)```", README.read_text("utf-8"), re.DOTALL)
    names, checked = {}, 0
    for line in example.splitlines():
        code, _, value = line.partition("  # ")
        if value:
            assert repr(eval(code, names)) == value, line
            checked += 1
        else:
            exec(code, names)
    assert checked > 0


if __name__ == "__main__":
    run()
