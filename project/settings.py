"""Django's settings. docs/operations.md lists the environment variables."""

from urllib.parse import urlsplit

from project import environment as env
from traglast import __version__

SECRET_KEY = env.secret_key()
DEBUG = False

# The address at which people reach the service. Unless it is plain HTTP, everything insists on HTTPS.
PUBLIC_URL = env.text("TRAGLAST_URL", "https://localhost").rstrip("/")
_address = urlsplit(PUBLIC_URL)
_https = _address.scheme != "http"
ALLOWED_HOSTS = [_address.hostname or "", "localhost", "127.0.0.1", "[::1]", *env.words("TRAGLAST_ALLOWED_HOSTS")]
CSRF_TRUSTED_ORIGINS = [f"{_address.scheme}://{_address.netloc}"]
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = _https
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _https
SECURE_HSTS_SECONDS = 365 * 86_400 if _https else 0
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if _https else None
SECURE_REDIRECT_EXEMPT = ["^healthz$", "^readyz$"]

INSTALLED_APPS = [
    "project.apps.ProjectConfig",
    "analyses",
    "profiles",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django_filters",
    "django_htmx",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "analyses.pages.policy.PolicyMiddleware",
    "analyses.api.problems.ProblemMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
]
ROOT_URLCONF = "project.urls"
WSGI_APPLICATION = "project.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    },
]
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True
DATA_UPLOAD_MAX_MEMORY_SIZE = 64_000_000

DATABASES = {"default": env.database()}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
TIME_ZONE = env.text("TRAGLAST_TIME_ZONE", "UTC")
USE_I18N = False

LOGIN_URL = LOGOUT_REDIRECT_URL = "pages:sign-in"
LOGIN_REDIRECT_URL = "pages:home"
AUTHENTICATION_BACKENDS = ["analyses.accounts.throttling.ThrottledBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "analyses.accounts.authentication.BearerAuthentication",
        "analyses.accounts.authentication.ReadingSession",
    ],
    "DEFAULT_THROTTLE_CLASSES": ["analyses.accounts.throttling.SubmissionThrottle"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["analyses.api.parsers.StrictJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "analyses.api.parsers.AnyAccept",
    "DEFAULT_PAGINATION_CLASS": "analyses.api.pagination.Pages",
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "analyses.api.problems.handle",
    "URL_FORMAT_OVERRIDE": None,
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Traglast",
    "DESCRIPTION": "Stability of beams, curved girders and frames. Every failure is an RFC 9457 problem.",
    "VERSION": __version__,
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_INCLUDE_SCHEMA": False,
    "SERVE_AUTHENTICATION": [],
    "COMPONENT_SPLIT_REQUEST": True,
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "validatorUrl": None},
    "POSTPROCESSING_HOOKS": ["analyses.api.schema.add_components"],
}

BROKER_URL = env.text("REDIS_URL", "memory://localhost/")
JOB_SECONDS = env.number("TRAGLAST_JOB_SECONDS", 600)
JOB_MEGABYTES = env.number("TRAGLAST_JOB_MEGABYTES", 2000)
JOB_ATTEMPTS = int(env.number("TRAGLAST_JOB_ATTEMPTS", 5))
JOB_LEASE_SECONDS = env.number("TRAGLAST_JOB_LEASE_SECONDS", 15)
WEBHOOK_NETWORKS = env.words("TRAGLAST_WEBHOOK_NETWORKS")

SUBMISSIONS_PER_MINUTE = int(env.number("TRAGLAST_SUBMISSIONS_PER_MINUTE", 20_000))
SIGN_IN_ATTEMPTS = int(env.number("TRAGLAST_SIGN_IN_ATTEMPTS", 10))
SIGNING_KEY = env.text("TRAGLAST_SIGNING_KEY")
SIGNING_KEY_PASSWORD = env.text("TRAGLAST_SIGNING_KEY_PASSWORD")
IMPORT_MEGABYTES = env.number("TRAGLAST_IMPORT_MEGABYTES", 1000)

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"json": {"()": "project.logs.JSONFormatter"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "json"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "analyses": {"level": env.text("TRAGLAST_LOG_LEVEL", "INFO").upper()},
        "django": {"handlers": [], "level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
        # These log a trace for each damaged or untrusted PDF, which the user is told about in words.
        **{name: {"level": "CRITICAL"} for name in ("pyhanko", "pyhanko_certvalidator", "pypdf")},
    },
}
