"""Wordnets for other languages, from bilingual dictionaries (Hristea)."""
