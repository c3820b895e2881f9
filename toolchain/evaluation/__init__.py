"""Scores the toolchain on dev sets. Each part of `gmb evaluate` is a function here."""
