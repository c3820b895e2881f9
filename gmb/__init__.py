"""The site: settings, root URLs, the server, the Celery app and the `gmb` command."""
