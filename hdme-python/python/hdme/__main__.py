"""The command `hdme`."""

import signal
import sys

from . import _native


def main() -> int:
    """Runs the command line, and gives its exit status."""
    # No Python code runs until the command ends, so Ctrl-C has to end the process, as it does the binary.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command(["hdme", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
