"""Who is who in a text: its referents with their mentions, and merging and splitting them."""
