"""The step that gives each word its sense, its roles and its symbol."""
