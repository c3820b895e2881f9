"""Routes for teamwork: approval, blind annotation, proposals and the game."""
