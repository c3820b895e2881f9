"""Lambda-DRT: its terms, their types and their reduction."""
