"""Gives each word a lambda term, and composes them into a sentence's DRS."""
