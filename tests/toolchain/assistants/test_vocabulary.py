import os
import subprocess
import sys

DIGEST = """
import zlib
from toolchain.assistants.spelling.vocabulary import english_vocabulary
print(zlib.crc32(" ".join(english_vocabulary()).encode()))
"""


def test_the_order_of_words_is_the_same_in_every_process():
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", DIGEST], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "12"
    )
    assert first == second
