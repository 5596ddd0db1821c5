"""The command line under a development version, for the files that a release adds to tests/released/."""

import sys

from ballscrew.records import version

if __name__ == "__main__":
    version.__version__ += ".dev0"  # before any module that writes a file has imported it

    from ballscrew.cli import main

    main(sys.argv[1:])
