"""The game, after Wordrobe: questions made from the corpus, whose answers are BOWs."""
