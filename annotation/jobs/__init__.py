"""Imports, releases and other long work, done by the bulk worker."""
