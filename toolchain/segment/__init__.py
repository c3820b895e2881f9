"""Token and sentence boundaries, as one S, T, I or O label a character."""
