"""The pages' addresses."""

from django.contrib.auth import views as auth
from django.urls import path

from frontend.views import (
    accounts,
    adding,
    batches,
    blind,
    document,
    game,
    jobs,
    layers,
    listing,
    review,
    search,
    site,
)

urlpatterns = [
    path("", listing.documents, name="documents"),
    path("documents/new/", adding.add, name="add"),
    path("documents/upload/", adding.upload, name="upload"),
    path("documents/samples/", adding.samples, name="samples"),
    path("documents/<int:pk>/", document.show, name="document"),
    path("documents/<int:pk>/new-version/", adding.new_version, name="new_version"),
    path("documents/<int:pk>/comment/", document.comment, name="comment"),
    path("documents/<int:pk>/hand-in/", blind.hand_in, name="hand_in"),
    path("documents/<int:pk>/<slug:tab>/", document.show, name="document"),
    path("search/", search.search, name="search"),
    path("search/correct/", batches.correct, name="correct"),
    path("lexicon/", search.lexicon, name="lexicon"),
    path("batches/", batches.listing, name="batches"),
    path("jobs/<int:pk>/", jobs.show, name="job"),
    path("releases/", site.list_releases, name="releases"),
    path("releases/new/", site.release, name="release"),
    path("site/", site.state, name="site"),
    path("site/reprocess/", site.reprocess, name="reprocess"),
    path("site/bin/", site.binned, name="bin"),
    path("site/layers/", layers.judges, name="layers"),
    path("site/own-layer/", layers.own_layer, name="own_layer"),
    path("site/own-layer/<str:name>/", layers.own_layer, name="own_layer"),
    path("site/models/", layers.models, name="models"),
    path("site/assign/", blind.assign, name="assign"),
    path("site/agreement/", blind.show, name="agreement"),
    path("review/", review.queue, name="queue"),
    path("review/<slug:name>/", review.queue, name="queue"),
    path("changes/", review.changes, name="changes"),
    path("game/", game.play, name="game"),
    path("game/leaderboard/", game.leaderboard, name="leaderboard"),
    path("setup/<code>/", accounts.setup, name="setup"),
    path("accounts/", accounts.account, name="account"),
    path("accounts/signup/", accounts.signup, name="signup"),
    path("accounts/login/", accounts.Login.as_view(), name="login"),
    path("accounts/logout/", auth.LogoutView.as_view(), name="logout"),
    path("accounts/password/", accounts.ChangePassword.as_view(), name="password_change"),
    path("accounts/reset/", accounts.AskForReset.as_view(), name="password_reset"),
    path(
        "accounts/reset/<uidb64>/<token>/", accounts.Reset.as_view(), name="password_reset_confirm"
    ),
]
