"""Polarity (Basile and Nissim 2013), and differential semantics (Tufiș and Ștefănescu)."""
