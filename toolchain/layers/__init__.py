"""The layers of annotation: their declarations, and their values on spans."""
