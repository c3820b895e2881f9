"""Raw text: its decoding, its typography and its language."""
