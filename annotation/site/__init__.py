"""What an admin does for the whole site: layers, adapters, reprocessing, status and backups."""
