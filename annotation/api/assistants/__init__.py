"""Routes for the lexical assistants."""
