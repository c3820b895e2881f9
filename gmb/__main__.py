"""`python -m gmb` is the `gmb` command."""

from gmb.cli import main

main(prog_name="gmb")
