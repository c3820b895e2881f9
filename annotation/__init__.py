"""The corpus: documents, their processing cycle and the REST API."""
