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
from annotation.models.lexical import Resource, Verdict
from annotation.models.proposals import Proposal
from annotation.models.releases import Release, ReleasePart
from annotation.models.teamwork import Change, Comment, Doubt, Finding, Score
from annotation.models.translations import SiteLexicon, StoredAlignment, Translation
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
    "Proposal",
    "Queue",
    "Release",
    "ReleasePart",
    "ReportLine",
    "Resource",
    "Restriction",
    "Score",
    "SentenceTerms",
    "SiteLexicon",
    "Stage",
    "Status",
    "StoredAlignment",
    "StoredDiscourse",
    "StoredSentence",
    "Text",
    "Translation",
    "Upload",
    "Verdict",
    "Worker",
]
