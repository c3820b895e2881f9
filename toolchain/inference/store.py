"""Trained models on disk: a folder with a network, its tables and a card."""

import hashlib
import json
import lzma
from functools import cache
from pathlib import Path
from typing import Any

from toolchain.paths import home

SHIPPED = Path(__file__).parent.parent / "models"
NETWORK = "network.onnx"
LEXICON = "lexicon.npz"
TABLES = "tables.json.xz"
UNICODE_RULES = "unicode"
"""Stands for the segmenter of a language that has none."""


def retrained_models() -> Path:
    return home() / "models"


@cache
def model_folder(name: str) -> Path:
    """A model retrained on this site wins over the shipped one."""
    retrained = retrained_models() / name
    return retrained if (retrained / TABLES).exists() else SHIPPED / name


@cache
def installed_models() -> list[str]:
    folders = (SHIPPED, retrained_models())
    return sorted(
        {tables.parent.name for folder in folders for tables in folder.glob(f"*/{TABLES}")}
    )


def has_model(name: str) -> bool:
    return name in installed_models()


@cache
def model_version(name: str) -> str:
    """A digest of the weights, so that no one has to remember to raise a number."""
    digest = hashlib.sha256()
    for file in (model_folder(name) / each for each in (NETWORK, LEXICON, TABLES)):
        if file.exists():
            digest.update(file.read_bytes())
    return digest.hexdigest()[:12]


def read_tables(name: str) -> Any:
    return json.loads(lzma.decompress((model_folder(name) / TABLES).read_bytes()))


def write_tables(folder: Path, tables: object) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / TABLES).write_bytes(lzma.compress(json.dumps(tables).encode()))
