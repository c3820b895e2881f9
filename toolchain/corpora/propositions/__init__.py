"""PropBank, with its frames and their links to roles."""
