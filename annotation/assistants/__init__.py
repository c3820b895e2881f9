"""The lexical assistants on a site."""
