"""Routes for a site's layers, models and jobs."""
