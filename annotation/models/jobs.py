"""Long work that people start and watch."""

from django.conf import settings
from django.db import models
from django.urls import reverse

from annotation.models.documents import Document
from annotation.models.work import Leased


class Job(Leased):
    """Long work that runs in the bulk queue and reports its progress."""

    class Kind(models.TextChoices):
        """What a job does."""

        IMPORT = "import"
        RELEASE = "release"
        REPROCESS = "reprocess"
        LEARN = "learn"
        LEXICON = "lexicon"
        MINE = "mine"
        ASSIST = "assist"
        WORDNET = "wordnet"
        FETCH = "fetch"

    class State(models.TextChoices):
        """Where a job stands."""

        WAITING = "waiting"
        RUNNING = "running"
        FINISHED = "finished"
        FAILED = "failed"
        CANCELLED = "cancelled"

    OPEN = (State.WAITING, State.RUNNING)

    kind = models.CharField(max_length=20, choices=Kind)
    title = models.CharField(max_length=300)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    parameters = models.JSONField(default=dict)
    state = models.CharField(max_length=9, choices=State, default=State.WAITING, db_index=True)
    done = models.PositiveBigIntegerField(default=0)
    total = models.PositiveBigIntegerField(default=0)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("job", args=[self.pk])

    @property
    def is_open(self) -> bool:
        """Whether it is waiting or running."""
        return self.state in self.OPEN

    @property
    def percent(self) -> int:
        """How much is done. It reaches 100 only when the job has finished."""
        if self.state == self.State.FINISHED:
            return 100
        return min(99, 100 * self.done // max(1, self.total))


class Upload(models.Model):
    """A file that waits for its job. It is in the database because a worker may be elsewhere."""

    job = models.ForeignKey(Job, models.CASCADE, related_name="uploads")
    name = models.TextField()
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.name


class ReportLine(models.Model):
    """What became of one file or record of an import."""

    job = models.ForeignKey(Job, models.CASCADE, related_name="report")
    name = models.TextField()
    outcome = models.CharField(max_length=13)
    document = models.ForeignKey(Document, models.PROTECT, null=True, related_name="+")
    reason = models.TextField(blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.name}: {self.outcome}"
