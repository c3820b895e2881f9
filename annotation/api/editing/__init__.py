"""Routes that correct documents, and that show their history."""
