"""Django's settings. `docs/administration.md` lists the variables that change them."""

import os
from typing import Any

import django_stubs_ext

from gmb import environment
from toolchain.errors import InputError
from toolchain.paths import home

django_stubs_ext.monkeypatch()

HOME = environment.prepared(home())
SECRET_KEY = environment.secret_key(HOME)
DEBUG = os.environ.get("GMB_DEBUG") == "1"
DATABASES = {"default": environment.database(HOME)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

_broker = environment.url("CELERY_BROKER_URL", "redis", "rediss")
CELERY_BROKER_URL = _broker.geturl() if _broker else ""

_public = environment.url("GMB_URL", "https", "http")
PUBLIC_URL = f"{_public.scheme}://{_public.netloc}" if _public else ""
ALLOWED_HOSTS = [
    "localhost",
    "127.0.0.1",
    "[::1]",
    *os.environ.get("GMB_ALLOWED_HOSTS", "").split(),
]
if _public:
    ALLOWED_HOSTS.append(_public.hostname or "")
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
if PUBLIC_URL.startswith("https"):
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    # Whether subdomains must use HTTPS too, and for good, is for the domain's owner to say.
    SILENCED_SYSTEM_CHECKS = ["security.W005", "security.W021"]

_rate = os.environ.get("GMB_API_RATE") or "6000"
if not (_rate.isascii() and _rate.isdecimal() and int(_rate)):
    raise InputError("GMB_API_RATE is a number of requests a minute, such as 6000.")
API_RATE = int(_rate)

_mail = environment.url("GMB_MAIL_URL", "smtp", "smtps", "smtp+starttls")
SENDS_MAIL = _mail is not None
if _mail:
    if not _public:
        raise InputError("GMB_MAIL_URL needs GMB_URL, the address that links in mail lead to.")
    EMAIL_USE_SSL, EMAIL_USE_TLS = _mail.scheme == "smtps", _mail.scheme == "smtp+starttls"
    EMAIL_HOST = _mail.hostname
    EMAIL_PORT = _mail.port or {"smtp": 25, "smtps": 465, "smtp+starttls": 587}[_mail.scheme]
    EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = environment.mail_login(_mail)
    EMAIL_TIMEOUT = 10
    DEFAULT_FROM_EMAIL = os.environ.get("GMB_MAIL_FROM", f"gmb@{_public.hostname}")

# A million characters fit, even if JSON spells each of them in twelve bytes.
DATA_UPLOAD_MAX_MEMORY_SIZE = 16 * 2**20
DATA_UPLOAD_MAX_NUMBER_FILES = 1000
DATA_UPLOAD_MAX_NUMBER_FIELDS = 6000

INSTALLED_APPS = [
    "frontend",
    "annotation",
    "annotation.accounts",
    "bows",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django_filters",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "gmb.server.policy.content_security_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "gmb.server.sign_in_rate.limit_sign_in",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "gmb.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]
TIME_ZONE = "UTC"
USE_I18N = False

# Files are served from the packages, so an installed wheel needs no collectstatic.
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 0

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "UserAttributeSimilarity")
]
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "documents"
LOGOUT_REDIRECT_URL = "login"

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "annotation.api.support.permissions.HashedTokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["annotation.api.support.permissions.MayRead"],
    "DEFAULT_THROTTLE_CLASSES": ["annotation.api.support.permissions.Rate"],
    "DEFAULT_PARSER_CLASSES": ["annotation.api.support.parsing.JsonParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "annotation.api.support.errors.handle",
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "GMB Explorer",
    "DESCRIPTION": "Documents, their analyses, and the Bits of Wisdom that correct them.",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "ENUM_NAME_OVERRIDES": {
        "JobState": "annotation.models.jobs.Job.State",
        "ProposalState": "annotation.models.proposals.Proposal.State",
        "ProposalKind": "annotation.models.proposals.Proposal.Kind",
        "JobKind": "annotation.models.jobs.Job.Kind",
        "MiningKind": "annotation.translations.mining.KINDS",
        "ModelSetName": "annotation.models.model_sets.SiteModels.Set",
        "ModelState": "annotation.models.learning.ModelVersion.State",
    },
    "SERVE_INCLUDE_SCHEMA": False,
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
}

LOGGING: dict[str, Any] = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {message}", "style": "{"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {"django": {"handlers": [], "level": "ERROR"}},
}
