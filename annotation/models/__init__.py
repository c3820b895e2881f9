"""The corpus's tables."""

from annotation.models.analyses import SentenceTerms, StoredDiscourse, StoredSentence
from annotation.models.documents import (
    BLIND,
    Document,
    Grade,
    Original,
    Queue,
    Restriction,
    Stage,
    Status,
    Text,
)
from annotation.models.jobs import Job, ReportLine, Upload
from annotation.models.learning import ModelVersion
from annotation.models.releases import Release, ReleasePart
from annotation.models.teamwork import Change, Comment, Doubt, Finding, Score
from annotation.models.work import Leased, Worker

__all__ = [
    "BLIND",
    "Change",
    "Comment",
    "Document",
    "Doubt",
    "Finding",
    "Grade",
    "Job",
    "Leased",
    "ModelVersion",
    "Original",
    "Queue",
    "Release",
    "ReleasePart",
    "ReportLine",
    "Restriction",
    "Score",
    "SentenceTerms",
    "Stage",
    "Status",
    "StoredDiscourse",
    "StoredSentence",
    "Text",
    "Upload",
    "Worker",
]
