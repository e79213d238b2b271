"""The command `mult-ideals`, which is the Rust program itself."""

import signal
import sys

from . import _core


def main() -> int:
    """Run the command line, and give its exit code."""
    # Python's own handler would only set a flag, which the program never looks at.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.main(["mult-ideals", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
