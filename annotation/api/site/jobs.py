"""Routes that start long work and follow it."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotation.api.support.paging import LongPages, Pages
from annotation.api.support.parsing import StrictFiltersSerializer, valid
from annotation.api.support.permissions import Admins, Contributors, author_of
from annotation.exchange.importing.storing import SOURCES, Options
from annotation.exchange.importing.uploads import outcomes, start_import
from annotation.models import Job, ReportLine
from annotation.scheduling.jobs import cancel, jobs_of
from annotation.site.reprocessing import start_reprocessing
from toolchain.formats import IMPORTED
from toolchain.steps import CONVENTIONS


class JobSerializer(serializers.ModelSerializer[Job]):
    """Long work, and how far it has come."""

    percent = serializers.IntegerField()

    class Meta:
        model = Job
        fields = ["id", "kind", "title", "state", "percent", "error", "created_at"]


class OneJobSerializer(JobSerializer):
    """A job, with the counts of its outcomes."""

    outcomes = serializers.SerializerMethodField(help_text="For an import: how many of each.")

    class Meta(JobSerializer.Meta):
        fields = [*JobSerializer.Meta.fields, "outcomes"]

    def get_outcomes(self, job: Job) -> dict[str, int]:
        return outcomes(job) if job.kind == Job.Kind.IMPORT else {}


class ReportLineSerializer(serializers.ModelSerializer[ReportLine]):
    """What became of one file or record of an import."""

    class Meta:
        model = ReportLine
        fields = ["name", "outcome", "document", "reason"]


class ImportSerializer(serializers.Serializer[Any]):
    """Files to import, and how to read them."""

    files = serializers.ListField(child=serializers.FileField(allow_empty_file=True))
    subcorpus = serializers.CharField(required=False, max_length=100)
    language = serializers.CharField(required=False, help_text="By default it is detected.")
    languages = serializers.CharField(required=False, help_text="Of parallel text: en-ro.")
    convention = serializers.ChoiceField(CONVENTIONS, required=False)
    encoding = serializers.CharField(required=False)
    format = serializers.ChoiceField(IMPORTED, required=False, help_text="By default, by suffix.")
    source = serializers.ChoiceField(SOURCES, required=False, help_text="Of given annotations.")  # type: ignore[assignment]


def accepted(job: Job) -> Response:
    """The 202 that answers a request which has started a job."""
    return Response(JobSerializer(job).data, status.HTTP_202_ACCEPTED)


class Imports(APIView):
    """Starts imports."""

    permission_classes = [Contributors]
    parser_classes = [MultiPartParser]

    @extend_schema(request=ImportSerializer, responses={202: JobSerializer})
    def post(self, request: Request) -> Response:
        """Import files and archives in the background."""
        options = valid(ImportSerializer, request.data)
        return accepted(start_import(author_of(request), options.pop("files"), Options(**options)))


class ReprocessMany(APIView):
    """Starts reprocessing jobs."""

    permission_classes = [Admins]

    @extend_schema(request=StrictFiltersSerializer, responses={202: JobSerializer})
    def post(self, request: Request) -> Response:
        """Reprocess the documents that the filters pick; with none, everything."""
        filters = valid(StrictFiltersSerializer, request.data)
        return accepted(start_reprocessing(author_of(request), filters))


class _OwnJobs(generics.GenericAPIView[Job]):
    queryset = Job.objects.none()
    permission_classes = [Contributors]

    def get_queryset(self) -> QuerySet[Job]:
        return jobs_of(author_of(self.request))


class Jobs(_OwnJobs, generics.ListAPIView[Job]):
    """Your jobs, newest first; for an admin, everyone's."""

    serializer_class = JobSerializer
    pagination_class = Pages


class OneJob(_OwnJobs, generics.RetrieveAPIView[Job]):
    """A job's state and progress."""

    serializer_class = OneJobSerializer


class CancelJob(_OwnJobs):
    """Cancels a job."""

    @extend_schema(request=None, responses=JobSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Stop a job. What it has done stays."""
        cancel(job := self.get_object())
        return Response(JobSerializer(job).data)


class Report(generics.ListAPIView[ReportLine]):
    """What an import stored, what it did not, and why."""

    queryset = ReportLine.objects.none()
    serializer_class = ReportLineSerializer
    permission_classes = [Contributors]
    pagination_class = LongPages

    def get_queryset(self) -> QuerySet[ReportLine]:
        return get_object_or_404(
            jobs_of(author_of(self.request)), pk=self.kwargs["pk"]
        ).report.all()
