"""The documents of a site: adding them, filtering them and grading their layers."""
