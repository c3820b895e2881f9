"""Readers for the training and evaluation corpora under `--data`."""
