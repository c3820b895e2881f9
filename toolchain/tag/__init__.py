"""Parts of speech, lemmas and named entities."""
