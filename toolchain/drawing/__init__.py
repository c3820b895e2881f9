"""Analyses drawn for papers and slides, as SVG and LaTeX."""
