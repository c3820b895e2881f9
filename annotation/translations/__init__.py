"""Documents linked to their translations: alignment, projection and mining."""
