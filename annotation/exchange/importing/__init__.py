"""From files of any kind to documents. One bad file never stops the others."""
