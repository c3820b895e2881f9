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
from annotation.models.model_sets import SiteModels
from annotation.models.proposals import Proposal
from annotation.models.releases import Release, ReleasePart
from annotation.models.teamwork import Change, Comment, Doubt, Finding, Score
from annotation.models.translations import SiteLexicon, StoredAlignment, Translation
from annotation.models.work import Leased, Worker

ROWS_A_QUERY = 500
"""How many rows to write or name in one query."""

LARGEST_ID = 2**62
"""A bound on ids and keys that both databases can compare with."""

__all__ = [
    "BLIND",
    "LARGEST_ID",
    "ROWS_A_QUERY",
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
    "SiteModels",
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
