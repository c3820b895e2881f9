"""Routes for mining comparable corpora, and for the proposals of jobs."""

from typing import Any

from django.db.models import QuerySet
from django.http import StreamingHttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotation.api.site.jobs import JobSerializer, accepted
from annotation.api.support.downloads import streamed
from annotation.api.support.paging import Pages
from annotation.api.support.parsing import Id, StrictFiltersSerializer, valid
from annotation.api.support.permissions import Experts, MayCurate, author_of
from annotation.models import Proposal
from annotation.review import proposals
from annotation.translations.mining import KINDS, start_mining


class MiningSerializer(serializers.Serializer[Any]):
    """What to mine, and from which two sets of documents."""

    kind = serializers.ChoiceField(KINDS)
    first = StrictFiltersSerializer(help_text="Filters, of which `language` is needed.")
    second = StrictFiltersSerializer()
    threshold = serializers.FloatField(min_value=0, max_value=1, required=False)


class ProposalSerializer(serializers.ModelSerializer[Proposal]):
    """A pair that a job has found, for a person to accept or reject."""

    class Meta:
        model = Proposal
        exclude = ["decided_by"]


class ProposalFilterSerializer(serializers.Serializer[Any]):
    """The parameters that narrow the list of proposals."""

    kind = serializers.ChoiceField(Proposal.Kind.values, required=False)
    state = serializers.ChoiceField(Proposal.State.values, required=False)
    languages = serializers.CharField(required=False)
    job = Id(required=False)


class ProposalExportSerializer(ProposalFilterSerializer):
    """Which proposals to export, and in what format."""

    to = serializers.ChoiceField(list(proposals.FORMATS), default="csv")


class DecisionSerializer(serializers.Serializer[Any]):
    """A decision on a proposal."""

    state = serializers.ChoiceField(Proposal.State.values)
    second = serializers.CharField(required=False, help_text="For a synset: its right words.")


class Mining(APIView):
    """Starts mining jobs."""

    permission_classes = [Experts]

    @extend_schema(request=MiningSerializer, responses={202: JobSerializer})
    def post(self, request: Request) -> Response:
        """Look for comparable documents, parallel sentences or terms, in the background."""
        return accepted(start_mining(author_of(request), **valid(MiningSerializer, request.data)))


@extend_schema(parameters=[ProposalFilterSerializer])
class Proposals(generics.ListAPIView[Proposal]):
    """What jobs have proposed, best first."""

    queryset = Proposal.objects.none()
    serializer_class = ProposalSerializer
    pagination_class = Pages

    def get_queryset(self) -> QuerySet[Proposal]:
        return proposals.proposals_of(
            self.request.user, **valid(ProposalFilterSerializer, self.request.query_params)
        )


class Decide(APIView):
    """Decides on one proposal."""

    permission_classes = [MayCurate]

    @extend_schema(request=DecisionSerializer, responses=ProposalSerializer)
    def patch(self, request: Request, pk: int) -> Response:
        """Accept a proposal, reject it, or open it again."""
        proposal = get_object_or_404(proposals.proposals_of(request.user), pk=pk)
        own = Proposal.objects.filter(pk=proposal.pk)
        decision = valid(DecisionSerializer, request.data)
        if "second" in decision:
            proposals.reword(own, decision["second"])
        proposals.decide(own, author_of(request), decision["state"])
        return Response(ProposalSerializer(own.get()).data)


class ExportProposals(APIView):
    """Downloads proposals."""

    @extend_schema(parameters=[ProposalExportSerializer], responses={(200, "*/*"): bytes})
    def get(self, request: Request) -> StreamingHttpResponse:
        """As a file. With `kind=terms&state=accepted` it is the site's glossary."""
        query = valid(ProposalExportSerializer, request.query_params)
        to = query.pop("to")
        content = proposals.exported(proposals.proposals_of(request.user, **query), to)
        return streamed(content, proposals.FORMATS[to], f"{query.get('kind', 'proposals')}.{to}")
