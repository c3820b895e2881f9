"""The processing cycle. The database is the truth, and a queue message is only a wake-up."""
