"""The word aligners: YAWA, MEBA, and COWAL, which combines them."""
