"""People, their roles and tokens, and who may enter the site."""
