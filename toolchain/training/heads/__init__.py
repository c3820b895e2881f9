"""The English heads: small networks that read an encoder's vectors, in either set."""
