"""The lexical assistants: spelling, domain senses, sentiment, comparison and translation."""
