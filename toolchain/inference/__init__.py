"""What the neural models share at run time: word encoding, inference and decoding."""
