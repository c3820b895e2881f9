"""Stores what the files hold, and reports on each thing found."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from pathlib import Path

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import F

from annotation.access import check_subcorpus
from annotation.accounts.models import User
from annotation.accounts.services import tool_account
from annotation.analyses.unmodelled_columns import ONCE_UNMODELLED, keep_original
from annotation.corpus.documents import add_document, text_digest
from annotation.editing import add_bundles
from annotation.editing.translations import store
from annotation.exchange.importing.files import File, SkippedError, files_under, unpacked
from annotation.exchange.importing.reading import documents_in
from annotation.models import Document
from annotation.translations.linking import link
from annotation.validators import causes, valid_text, validate_line
from bows import judge
from bows.models import Batch
from toolchain.constraints import Constraint
from toolchain.errors import InputError
from toolchain.formats.parallel import ParallelSource
from toolchain.formats.source import Source
from toolchain.layers.declarations import SEGMENTATION
from toolchain.steps import CONVENTIONS
from toolchain.text.decoding import decode, language_code, language_pair
from toolchain.text.languages import DEFAULT_LANGUAGE

SAMPLES = Path(__file__).parent.parent / "samples"
SOURCES = (judge.Source.TOOL.value, judge.Source.EXPERT.value)
_LONGEST_TITLE = 300


@dataclass(frozen=True)
class Options:
    """What the person who imports has chosen. An empty value means no choice."""

    subcorpus: str = ""
    """It overrides what the files say."""
    language: str = ""
    """For documents of which the files do not say. By default it is detected."""
    convention: str = CONVENTIONS[0]
    encoding: str = ""
    format: str = ""
    source: str = SOURCES[0]
    """What given annotations count as."""
    languages: str = ""
    """Of parallel text, such as `en-ro`."""

    @property
    def pair(self) -> tuple[str, str]:
        """The two languages of parallel text, both empty if they were not named."""
        return language_pair(self.languages) if self.languages else ("", "")

    def check(self, author: User | None) -> None:
        """Refuse at once what would refuse every file."""
        if author and self.source == judge.Source.EXPERT and not author.is_expert:
            raise PermissionDenied("Only an expert can import annotations as an expert's.")
        decode(b"", self.encoding or None)
        language_code(self.language or DEFAULT_LANGUAGE)
        language_pair(self.languages or "en-en")
        validate_line(self.subcorpus)
        check_subcorpus(author, self.subcorpus)


class Outcome(StrEnum):
    """What became of one thing that an import found."""

    STORED = "stored"
    DUPLICATE = "already there"
    SKIPPED = "skipped"
    REFUSED = "refused"


@dataclass(frozen=True)
class Report:
    """One line of an import's report: a file or a place in one, and what became of it."""

    name: str
    outcome: Outcome
    document: int | None = None
    reason: str = ""


class Import:
    """One import. All the annotations that it brings are BOWs of one batch."""

    def __init__(self, title: str, options: Options, author: User | None = None) -> None:
        self._title, self._options, self._author = title, options, author

    def run(self, files: Iterable[File]) -> Iterator[Report]:
        """Store the documents in the files, yielding a report on each as it is done."""
        inner = (each for file in files for each in unpacked(file))
        for name, found in documents_in(
            inner, self._options.encoding, self._options.format, self._options.pair
        ):
            name = name.replace("\0", "\ufffd")
            try:
                if isinstance(found, InputError):
                    raise found
                if isinstance(found, ParallelSource):
                    yield from self._store_both(name, found)
                else:
                    yield self._store(name, found)
            except SkippedError as error:
                yield Report(name, Outcome.SKIPPED, reason=str(error))
            except InputError as error:
                yield Report(name, Outcome.REFUSED, reason=str(error))
            except ValidationError as error:
                yield Report(name, Outcome.REFUSED, reason=causes(error))

    @cached_property
    def _account(self) -> User:
        """The tool account that is the author of all imported annotations."""
        return tool_account("import")

    @cached_property
    def _batch(self) -> Batch:
        """The batch of this import's BOWs, which is made only once there are any."""
        return Batch.objects.create(
            title=self._title[:_LONGEST_TITLE], author=self._author or self._account
        )

    def _store_both(self, name: str, source: ParallelSource) -> list[Report]:
        """Store the two sides of parallel text, link them, and keep their alignment."""
        sides = {"first": source.first, "second": source.second}
        for own in sides.values():
            valid_text(own.text)
        if source.first.text == source.second.text:
            raise InputError("Its two sides are the same.")
        reports = [self._store(f"{name}, {side} side", own) for side, own in sides.items()]
        first, second = (Document.objects.get(pk=report.document or 0) for report in reports)
        with transaction.atomic():
            translation = link(first, second, self._author)
            if translation.first == first and not translation.bows.exists():
                store(
                    translation,
                    source.constraints,
                    author=self._account,
                    source=self._options.source,
                )
        return reports

    def _store(self, name: str, source: Source) -> Report:
        """Store a document with its annotations, unless its subcorpus has it already."""
        options, text = self._options, valid_text(source.text)
        details = {"language": options.language, "convention": options.convention, **source.details}
        details["subcorpus"] = options.subcorpus or details.get("subcorpus", "")
        details["title"] = " ".join(details.get("title", "").split())[:_LONGEST_TITLE]
        if self._author and not self._author.is_expert:
            details.pop("status", None)
        Document(**details).clean_fields(exclude=["length", "metadata", "language"])
        check_subcorpus(self._author, details["subcorpus"])

        claims = _claims(source, text)
        digest = _digest(source, text, claims)
        twins = Document.objects.filter(stored_text__digest=digest, subcorpus=details["subcorpus"])
        if twin := twins.values_list("pk", "binned").first():
            pk, binned = twin
            where = ", in the bin," if binned else ""
            reason = f"Document {pk}{where} already has this text."
            return Report(name, Outcome.DUPLICATE, pk, reason)

        batch = self._batch if claims else None
        with transaction.atomic():
            document = add_document(text, self._author, bulk=True, digest=digest, **details)
            if batch:
                layers = defaultdict(list)
                for claim in claims:
                    layers[claim.layer].append(claim)
                add_bundles(
                    document, layers, author=self._account, source=options.source, batch=batch
                )
                Batch.objects.filter(pk=batch.pk).update(size=F("size") + len(claims))
                keep_original(document, source)
        return Report(name, Outcome.STORED, document.pk, source.remark)


def _claims(source: Source, text: str) -> list[Constraint]:
    """All that a file states of a text: its segmentation, and then its values."""
    labels = source.boundaries
    if labels is None:
        return []
    if len(labels) != len(text):  # Elephant files label carriage returns, which no text keeps.
        pairs = zip(labels, source.text, source.text[1:] + " ", strict=True)
        labels = "".join(label for label, *both in pairs if both != ["\r", "\n"])
    return [Constraint(SEGMENTATION.name, 0, len(text), labels), *source.constraints]


def _digest(source: Source, text: str, claims: list[Constraint]) -> str:
    """What a document shares only with its duplicates: its text and its annotations.

    Trees count through the file's lines alone, so that imports which made no BOWs of them match.
    """
    in_lines = {layer.name for layer in ONCE_UNMODELLED}
    given = [sentence.lines for sentence in source.given]
    stated = [claim for claim in claims if claim.layer not in in_lines]
    return text_digest(text + (repr((given, stated)) if stated else ""))


def import_samples(author: User) -> list[Report]:
    """Import the sample texts that ship with the package."""
    return list(Import("Samples", Options("Samples"), author).run(files_under([SAMPLES])))
