"""The linguistics, as a library with no Django. `docs/library.md` names its public parts."""
