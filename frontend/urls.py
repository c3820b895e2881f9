"""The pages' addresses."""

from django.contrib.auth import views as auth
from django.urls import path

from frontend.views import accounts, adding, document, listing

urlpatterns = [
    path("", listing.documents, name="documents"),
    path("documents/new/", adding.add, name="add"),
    path("documents/upload/", adding.upload, name="upload"),
    path("documents/samples/", adding.samples, name="samples"),
    path("documents/<int:pk>/", document.show, name="document"),
    path("documents/<int:pk>/<slug:tab>/", document.show, name="document"),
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
