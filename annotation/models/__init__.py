"""The corpus's tables."""

from annotation.models.analyses import SentenceTerms, StoredDiscourse, StoredSentence
from annotation.models.documents import Document, Original, Queue, Restriction, Status, Text
from annotation.models.jobs import Job, ReportLine, Upload
from annotation.models.releases import Release, ReleasePart
from annotation.models.work import Leased, Worker

__all__ = [
    "Document",
    "Job",
    "Leased",
    "Original",
    "Queue",
    "Release",
    "ReleasePart",
    "ReportLine",
    "Restriction",
    "SentenceTerms",
    "Status",
    "StoredDiscourse",
    "StoredSentence",
    "Text",
    "Upload",
    "Worker",
]
