"""Input past a stated limit is refused by a process that has little memory to spend on it."""

import gzip
import json
import os
import subprocess
import sys

CAPPED = """
import json, resource, sys
from click.testing import CliRunner
from gmb.cli import main
resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))
for arguments in json.loads(sys.argv[1]):
    result = CliRunner().invoke(main, arguments, catch_exceptions=False)
    print(json.dumps([result.exit_code, result.stderr]))
"""
GIGABYTES = gzip.compress(b"a " * 2**23) * 256
CASES = [
    ("analyze", "long.txt", b"a " * 500_001, "may have 1,000,000"),
    ("analyze", "bomb.txt.gz", GIGABYTES, "over 256 MiB"),
    ("import", "bomb.txt.gz", GIGABYTES, "unpacks to"),
    ("import", "long.txt", b"a " * 5_000_000, "too large"),
    ("import", "line.jsonl", b"a" * 17_000_000, "A line is over"),
    ("import", "deep.json", b"[" * 1_000_000, "nested"),
    (
        "import",
        "wide.json",
        json.dumps([{"text": "a"} | dict.fromkeys(range(101), 1)]).encode(),
        "100 features",
    ),
    ("import", "laughs.tmx", b'<!DOCTYPE a [<!ENTITY a "aa">]><tmx>&a;</tmx>', "entities"),
    ("compare", "pairs.tsv", b"a " * 10_001 + b"b\tc", "20,000 characters"),
]


def test_each_is_refused_with_its_cause(tmp_path):
    for command, name, content, _ in CASES:
        (tmp_path / f"{command}-{name}").write_bytes(content)
    commands = [[command, str(tmp_path / f"{command}-{name}")] for command, name, *_ in CASES]
    variables = {
        "GMB_HOME": str(tmp_path),
        "DJANGO_SETTINGS_MODULE": "gmb.settings",
        "DATABASE_URL": "",
    }
    run = subprocess.run(
        [sys.executable, "-c", CAPPED, json.dumps(commands)],
        env=os.environ | variables,
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    for line, (*_, cause) in zip(run.stdout.splitlines(), CASES, strict=True):
        code, message = json.loads(line)
        assert (code, cause in message) == (1, True), message
