"""The routes under /api/v1/."""

from django.urls import path

from annotation.api import analyses, bows, documents, figures, layers, meanings

app_name = "api"
urlpatterns = [
    path("documents/", documents.Documents.as_view()),
    path("documents/<int:pk>/", documents.OneDocument.as_view(), name="document"),
    path("documents/<int:pk>/reprocess/", documents.Reprocess.as_view()),
    path("documents/<int:pk>/analysis/", analyses.AnalysisView.as_view()),
    path("documents/<int:pk>/changes/", analyses.ChangesView.as_view()),
    path("documents/<int:pk>/export/", analyses.ExportView.as_view(), name="export"),
    path("documents/<int:pk>/sentences/<int:offset>/derivation/", figures.Derivation.as_view()),
    path("documents/<int:pk>/sentences/<int:offset>/graph/", figures.Graph.as_view()),
    path("documents/<int:pk>/discourse/", meanings.DiscourseView.as_view()),
    path("documents/<int:pk>/discourse/figure/", figures.Boxes.as_view(), name="boxes"),
    path("documents/<int:pk>/meaning/", meanings.MeaningView.as_view()),
    path("documents/<int:pk>/senses/", meanings.SensesView.as_view()),
    path("documents/<int:pk>/bows/", bows.Bows.as_view()),
    path("documents/<int:pk>/revisions/<int:revision>/retract/", bows.RetractRevision.as_view()),
    path("bows/<int:pk>/retract/", bows.RetractBow.as_view()),
    path("layers/", layers.Layers.as_view()),
]
