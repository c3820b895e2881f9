"""Lexical resources."""
