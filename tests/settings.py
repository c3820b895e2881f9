"""The real settings, in a folder that is thrown away, whatever site the shell points at."""

import atexit
import os
import shutil
import tempfile

os.environ["GMB_HOME"] = tempfile.mkdtemp()
atexit.register(shutil.rmtree, os.environ["GMB_HOME"], ignore_errors=True)
os.environ["DATABASE_URL"] = os.environ.get("GMB_TEST_DATABASE_URL", "")
os.environ["GMB_MODELS"] = "fast"  # For doctests too. The fixture `accurate` gives the other set.
for variable in ("CELERY_BROKER_URL", "GMB_URL", "GMB_MAIL_URL", "GMB_DEBUG"):
    os.environ.pop(variable, None)

from gmb.settings import *  # noqa: E402, F403
from gmb.settings import DATABASES, HOME  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
if not os.environ["DATABASE_URL"]:
    # A file, since threads that share an in-memory database do not lock it as in real use.
    DATABASES["default"]["TEST"] = {"NAME": HOME / "test.sqlite3"}
