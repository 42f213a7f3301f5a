"""`python -m hhc_core` is `hhc`."""

from hhc_core.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
