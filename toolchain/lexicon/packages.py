"""Data files that other packages carry."""

from importlib.util import find_spec
from pathlib import Path


def package_folder(name: str) -> Path:
    """Find a package without importing it: we want its files, not its start-up time."""
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"The package {name} is not installed.", name=name)
    return Path(spec.origin).parent
