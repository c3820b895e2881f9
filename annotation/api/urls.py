"""The routes under /api/v1/."""

from django.urls import path

from annotation.api.analyses import drawings, meanings, stored
from annotation.api.assistants import comparing, lexical
from annotation.api.corpus import documents, exports, search
from annotation.api.editing import batches, bows, history, text_versions
from annotation.api.review import approval, blind, game, proposals
from annotation.api.site import adaptation, jobs, layers, model_sets
from annotation.api.translations import alignments
from annotation.api.translations import bows as pair_bows

app_name = "api"
urlpatterns = [
    path("documents/", documents.Documents.as_view()),
    path("documents/<int:pk>/", documents.OneDocument.as_view(), name="document"),
    path("documents/<int:pk>/reprocess/", documents.Reprocess.as_view()),
    path("documents/<int:pk>/restore/", documents.Restore.as_view()),
    path("documents/<int:pk>/versions/", text_versions.Versions.as_view()),
    path("documents/<int:pk>/analysis/", stored.AnalysisView.as_view()),
    path("documents/<int:pk>/changes/", stored.ChangesView.as_view()),
    path("documents/<int:pk>/export/", stored.ExportView.as_view(), name="export"),
    path("documents/<int:pk>/sentences/<int:offset>/derivation/", drawings.Derivation.as_view()),
    path("documents/<int:pk>/sentences/<int:offset>/graph/", drawings.Graph.as_view()),
    path("documents/<int:pk>/discourse/", meanings.DiscourseView.as_view()),
    path("documents/<int:pk>/discourse/figure/", drawings.Boxes.as_view(), name="boxes"),
    path("documents/<int:pk>/meaning/", meanings.MeaningView.as_view()),
    path("documents/<int:pk>/senses/", meanings.SensesView.as_view()),
    path("documents/<int:pk>/bows/", bows.Bows.as_view()),
    path("documents/<int:pk>/revisions/<int:revision>/retract/", bows.RetractRevision.as_view()),
    path("bows/<int:pk>/retract/", bows.RetractBow.as_view()),
    path("layers/", layers.Layers.as_view()),
    path("judges/", layers.Judges.as_view()),
    path("documents/<int:pk>/comments/", history.Comments.as_view()),
    path("documents/<int:pk>/difference/", history.Differences.as_view()),
    path("history/", history.RecentChanges.as_view()),
    path("documents/<int:pk>/approve/", approval.Approve.as_view()),
    path("documents/<int:pk>/withdraw/", approval.Withdraw.as_view()),
    path("queues/<str:name>/", approval.ReviewQueue.as_view()),
    path("assignments/", blind.Assignments.as_view()),
    path("documents/<int:pk>/hand-in/", blind.HandIn.as_view()),
    path("documents/<int:pk>/adjudicate/", blind.Adjudicate.as_view()),
    path("agreement/", blind.Agreements.as_view()),
    path("game/question/", game.NextQuestion.as_view()),
    path("game/leaderboard/", game.Leaderboard.as_view()),
    path("models/", adaptation.ModelVersions.as_view()),
    path("models/<int:pk>/roll-back/", adaptation.RollBack.as_view()),
    path("model-set/", model_sets.ModelSet.as_view()),
    path("model-set/fetch/", model_sets.FetchEncoder.as_view()),
    path("translations/", alignments.Translations.as_view()),
    path("translations/export/", alignments.ExportAll.as_view(), name="translations"),
    path("translations/learn/", alignments.Learn.as_view()),
    path("translations/<int:pk>/", alignments.OneTranslation.as_view()),
    path("translations/<int:pk>/alignment/", alignments.AlignmentView.as_view()),
    path("translations/<int:pk>/export/", alignments.ExportOne.as_view(), name="translation"),
    path("translations/<int:pk>/bows/", pair_bows.PairBows.as_view()),
    path("translations/<int:pk>/bows/<int:bow>/retract/", pair_bows.RetractPairBow.as_view()),
    path(
        "translations/<int:pk>/revisions/<int:revision>/retract/",
        pair_bows.RetractPairRevision.as_view(),
    ),
    path("mining/", proposals.Mining.as_view()),
    path("proposals/", proposals.Proposals.as_view()),
    path("proposals/export/", proposals.ExportProposals.as_view(), name="proposals"),
    path("proposals/<int:pk>/", proposals.Decide.as_view()),
    path("spelling/", lexical.Spelling.as_view()),
    path("documents/<int:pk>/misspellings/", lexical.Misspellings.as_view()),
    path("documents/<int:pk>/terms/", lexical.Terms.as_view()),
    path("documents/<int:pk>/sentiment/", lexical.Sentiment.as_view()),
    path("assistants/", lexical.Runs.as_view()),
    path("resources/", lexical.Resources.as_view()),
    path("resources/<slug:name>/", lexical.OneResource.as_view()),
    path("wordnets/", lexical.TranslateWordnet.as_view()),
    path("wordnets/export/", lexical.ExportWordnet.as_view(), name="wordnet"),
    path("compare/", comparing.Compare.as_view()),
    path(
        "documents/<int:pk>/sentences/<int:offset>/similar/", comparing.SimilarSentences.as_view()
    ),
    path("verdicts/", comparing.Verdicts.as_view()),
    path("verdicts/csv/", comparing.VerdictsAsCsv.as_view(), name="verdicts-csv"),
    path("search/", search.Hits.as_view()),
    path("search/counts/", search.Counts.as_view()),
    path("search/csv/", search.HitsAsCsv.as_view(), name="hits-csv"),
    path("lexicon/", search.Lexicon.as_view()),
    path("batches/", batches.Batches.as_view()),
    path("batches/<int:pk>/bows/", batches.BatchBows.as_view()),
    path("batches/<int:pk>/retract/", batches.RetractBatch.as_view()),
    path("imports/", jobs.Imports.as_view()),
    path("reprocess/", jobs.ReprocessMany.as_view()),
    path("jobs/", jobs.Jobs.as_view()),
    path("jobs/<int:pk>/", jobs.OneJob.as_view()),
    path("jobs/<int:pk>/report/", jobs.Report.as_view()),
    path("jobs/<int:pk>/cancel/", jobs.CancelJob.as_view()),
    path("export/", exports.Export.as_view(), name="corpus"),
    path("releases/", exports.Releases.as_view()),
    path("releases/<str:name>/archive/", exports.ReleaseArchive.as_view(), name="release"),
    path("site/", exports.SiteState.as_view()),
]
