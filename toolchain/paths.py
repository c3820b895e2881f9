"""Where a site keeps its own files."""

import os
from pathlib import Path

from platformdirs import user_data_path


def home() -> Path:
    """The folder for the database, the secret key, caches and retrained models."""
    chosen = os.environ.get("GMB_HOME")
    return Path(chosen).expanduser().resolve() if chosen else user_data_path("gmb-explorer")
