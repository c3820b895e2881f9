"""The editing service: the only code that adds rows to the logs of BOWs.

`logs` holds the rules of submitting, retrying and retracting. `documents` and `translations` apply
them to the two kinds of log. Most callers edit a document, so its functions are offered here.
"""

from annotation.editing.documents import add_bundles, retract, retract_ids, submit
from annotation.editing.logs import MAX_BOWS, check_count

__all__ = ["MAX_BOWS", "add_bundles", "check_count", "retract", "retract_ids", "submit"]
