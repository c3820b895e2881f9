"""Narrowing and ordering the list of documents, for the pages and the API alike."""

from collections.abc import Mapping

import django_filters
from django.core.exceptions import ValidationError
from django.db.models import Q, QuerySet, TextField, Value
from django.db.models.fields.json import KeyTextTransform
from django.db.models.functions import Coalesce

from annotation.access import Reader, listed
from annotation.corpus.grades import graded_layers
from annotation.models import LARGEST_ID, Document, Grade, Status
from annotation.scheduling.revisions import outdated
from bows.site_settings import site_layers

ORDERS = {
    "size": ("token_count", "Smallest first"),
    "-size": ("-token_count", "Largest first"),
    "title": ("title", "By title"),
    "-id": ("-id", "Newest first"),
    "id": ("id", "Oldest first"),
}


def _unfiltered(documents: QuerySet[Document], *_: object) -> QuerySet[Document]:
    """The method of a parameter that picks no documents itself, but is read by another."""
    return documents


def _validate_layer(name: str) -> None:
    if name not in (layers := graded_layers(site_layers())):
        raise ValidationError(f"Use one of: {', '.join(layers)}.")


class DocumentFilter(django_filters.FilterSet):  # type: ignore[misc]
    """The parameters that narrow and order a list of documents."""

    title = django_filters.CharFilter(lookup_expr="icontains")
    subcorpus = django_filters.CharFilter()
    language = django_filters.CharFilter()
    status = django_filters.ChoiceFilter(choices=Status.choices, empty_label="Any status")
    warnings = django_filters.ChoiceFilter(
        choices=[("with", "With warnings"), ("without", "Without warnings")],
        empty_label="With or without warnings",
        method="filter_warnings",
    )
    grade = django_filters.ChoiceFilter(
        choices=Grade.choices, empty_label="Any grade", method="filter_grade"
    )
    grade_of = django_filters.CharFilter(
        method=_unfiltered,
        validators=[_validate_layer],
        help_text="The layer that `grade` is about.",
    )
    document = django_filters.NumberFilter(
        "pk", min_value=1, max_value=LARGEST_ID, decimal_places=0
    )
    analysis = django_filters.ChoiceFilter(
        choices=[("failed", "Failed"), ("waiting", "Waiting"), ("outdated", "Outdated")],
        method="filter_analysis",
    )
    order = django_filters.ChoiceFilter(
        choices=[(name, label) for name, (_, label) in ORDERS.items()],
        empty_label=None,
        method=_unfiltered,
    )

    def filter_warnings(
        self, documents: QuerySet[Document], _: str, value: str
    ) -> QuerySet[Document]:
        """Keep the documents with, or without, warnings. A failed analysis counts as one."""
        clean = Q(warning_count=0, error="")
        return documents.filter(clean if value == "without" else ~clean)

    def filter_grade(self, documents: QuerySet[Document], _: str, value: str) -> QuerySet[Document]:
        """Keep the documents of a grade, or those whose layer `grade_of` has it."""
        if not (layer := self.form.cleaned_data.get("grade_of")):
            return documents.filter(grade=value)
        own = Coalesce(
            KeyTextTransform(layer, "grades"), Value(Grade.BRONZE), output_field=TextField()
        )
        return documents.alias(own=own).filter(own=value)

    def filter_analysis(
        self, documents: QuerySet[Document], _: str, value: str
    ) -> QuerySet[Document]:
        """Keep the documents whose analysis is outdated, has failed, or waits in a queue."""
        if value == "outdated":
            return documents & outdated()
        return documents.exclude(error="") if value == "failed" else documents.exclude(queue="")

    def filter_queryset(self, queryset: QuerySet[Document]) -> QuerySet[Document]:
        """Apply the filters and the order. Ties go by id."""
        documents: QuerySet[Document] = super().filter_queryset(queryset)
        return documents.order_by(self._order(), "id")

    def _order(self) -> str:
        return ORDERS[self.form.cleaned_data.get("order") or "size"][0]

    def neighbours(self, document: Document) -> tuple[Document | None, Document | None]:
        """The documents before and after this one in the list, whether or not it is in it."""
        documents = self.qs
        field = self._order().lstrip("-")
        later, earlier = ("lt", "gt") if self._order().startswith("-") else ("gt", "lt")

        def beyond(direction: str, among_equals: Q) -> Q:
            """The condition for lying on one side of the document in the list's order.

            Its first part adds nothing, but lets the database start inside an index.
            """
            own = getattr(document, field)
            past = Q(**{f"{field}__{direction}": own})
            return Q(**{f"{field}__{direction}e": own}) & (past | among_equals)

        before, after = beyond(earlier, Q(id__lt=document.pk)), beyond(later, Q(id__gt=document.pk))
        return documents.filter(before).last(), documents.filter(after).first()


def filters_in(query: Mapping[str, str]) -> dict[str, str]:
    """Those of a query's parameters that are document filters and have a value."""
    return {name: query[name] for name in DocumentFilter.base_filters if query.get(name)}


def selected(reader: Reader, query: Mapping[str, str]) -> QuerySet[Document]:
    """The documents that a query's filters pick. A bad filter is refused, never passed over."""
    filters = DocumentFilter(query, listed(reader))
    if not filters.is_valid():
        raise ValidationError(filters.errors.as_data())
    documents: QuerySet[Document] = filters.qs.order_by()
    return documents


def describe(query: Mapping[str, str]) -> str:
    """A query's filters in words, for the title of a job."""
    given = [f"{name} {value}" for name, value in filters_in(query).items() if name != "order"]
    return f"the documents with {', '.join(given)}" if given else "everything"
