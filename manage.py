#!/usr/bin/env python
"""The `gmb` command, which also takes Django's own commands."""

from gmb.cli import main

if __name__ == "__main__":
    main()
