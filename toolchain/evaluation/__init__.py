"""Scores the toolchain on dev sets, each figure beside a control."""
