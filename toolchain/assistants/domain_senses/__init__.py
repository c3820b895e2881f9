"""Word senses without training data (Ion and Ștefănescu 2010)."""
