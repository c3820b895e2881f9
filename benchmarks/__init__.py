"""Measures speed and memory on real deployments: `make bench`."""
