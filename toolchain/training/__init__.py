"""Corpus readers, trainers and scorers. Only the trainers and networks need torch."""
