"""The Explorer's pages. They write only through the services in `annotation`."""
