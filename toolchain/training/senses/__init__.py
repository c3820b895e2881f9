"""The examples from which senses, classes of names and roles are learned."""
