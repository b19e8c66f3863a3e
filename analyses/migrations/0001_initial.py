import uuid

import django.db.models.deletion
import django.db.models.functions.comparison
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import analyses.webhooks.models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("auth", "0012_alter_user_first_name_max_length"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Letterhead",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(blank=True, max_length=200)),
                ("logo", models.BinaryField(blank=True, default=b"")),
                (
                    "logo_type",
                    models.CharField(blank=True, help_text="The logo's media type; empty without one", max_length=20),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Outsider",
            fields=[
                (
                    "user",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="outsider",
                        serialize=False,
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Project",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("number", models.CharField(max_length=50, unique=True)),
                ("name", models.CharField(max_length=200)),
                ("client", models.CharField(blank=True, max_length=200)),
                ("site", models.CharField(blank=True, max_length=200)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("active", "Active"),
                            ("on_hold", "On Hold"),
                            ("completed", "Completed"),
                            ("archived", "Archived"),
                        ],
                        default="active",
                        max_length=10,
                    ),
                ),
                ("restricted", models.BooleanField(default=False, help_text="Only its members see it")),
                (
                    "design_code",
                    models.CharField(
                        blank=True,
                        choices=[("EN 1993-1-1:2005", "EN 1993-1-1:2005"), ("AISC 360-22", "AISC 360-22")],
                        help_text="For a `design` block that names no code",
                        max_length=30,
                    ),
                ),
                (
                    "annex",
                    models.CharField(
                        blank=True,
                        choices=[("recommended", "recommended"), ("DE", "DE"), ("UK", "UK")],
                        help_text="For a Eurocode `design` block that names no annex",
                        max_length=20,
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False, help_text="Counts the edits")),
                ("terms", models.TextField(blank=True, editable=False, help_text="What a search finds it by")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Signer",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("fingerprint", models.CharField(max_length=100, unique=True)),
                ("certificate", models.TextField(help_text="PEM")),
                ("key", models.TextField(blank=True, help_text="PEM")),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Tally",
            fields=[
                ("key", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("count", models.PositiveIntegerField(default=0)),
                ("ends", models.BigIntegerField(db_index=True, help_text="Unix time")),
            ],
        ),
        migrations.CreateModel(
            name="Batch",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("title", models.CharField(blank=True, max_length=200)),
                ("parameters", models.JSONField(default=list, help_text="What a sweep varies")),
                ("size", models.PositiveIntegerField()),
                (
                    "created_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="batches", to="analyses.project"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Case",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("mark", models.CharField(blank=True, help_text="The member's mark on the drawings", max_length=50)),
                ("tags", models.JSONField(blank=True, default=list)),
                ("archived", models.BooleanField(default=False)),
                ("newest", models.PositiveIntegerField(default=1, help_text="The number of the newest revision")),
                (
                    "approved",
                    models.PositiveIntegerField(blank=True, help_text="The approved revision that stands", null=True),
                ),
                ("version", models.PositiveIntegerField(default=1, help_text="Counts the edits")),
                ("updated_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("title", models.TextField(blank=True)),
                ("kind", models.CharField(max_length=30)),
                ("profiles", models.JSONField(blank=True, default=list)),
                ("author_name", models.CharField(max_length=301)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("submitted", "Submitted"),
                            ("returned", "Returned"),
                            ("checked", "Checked"),
                            ("approved", "Approved"),
                            ("superseded", "Superseded"),
                        ],
                        default="draft",
                        max_length=10,
                    ),
                ),
                (
                    "verdict",
                    models.CharField(
                        blank=True, help_text="pass, fail or unchecked; empty until solved", max_length=10
                    ),
                ),
                ("utilisation", models.FloatField(blank=True, null=True)),
                ("terms", models.TextField(blank=True, help_text="What a search finds it by")),
                ("mark_order", models.CharField(blank=True, help_text="Sorts B2 before B10", max_length=100)),
                (
                    "project",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="cases",
                        to="analyses.project",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Revision",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("number", models.PositiveIntegerField()),
                ("author_name", models.CharField(max_length=301)),
                ("reason", models.CharField(blank=True, max_length=1000)),
                ("source", models.TextField(help_text="The case as typed")),
                ("document", models.TextField(help_text="The case as JSON, with the profiles it names")),
                ("content_hash", models.CharField(help_text="SHA-256 of `document`", max_length=64)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("submitted", "Submitted"),
                            ("returned", "Returned"),
                            ("checked", "Checked"),
                            ("approved", "Approved"),
                            ("superseded", "Superseded"),
                        ],
                        default="draft",
                        max_length=10,
                    ),
                ),
                (
                    "code",
                    models.UUIDField(
                        default=uuid.uuid4, help_text="Whoever has it may ask if the revision stands", unique=True
                    ),
                ),
                (
                    "author",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "case",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="revisions",
                        to="analyses.case",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Job",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("input", models.TextField(blank=True, help_text="The case as JSON, where the job has no revision")),
                ("type", models.CharField(default="solve", max_length=20)),
                ("options", models.JSONField(default=dict)),
                ("item", models.PositiveIntegerField(help_text="Its place in the batch, from 0", null=True)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("succeeded", "Succeeded"),
                            ("failed", "Failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("queue", models.CharField(default="traglast.single", max_length=30)),
                ("attempt", models.PositiveIntegerField(default=0, help_text="How often a worker has started it")),
                (
                    "interruptions",
                    models.PositiveIntegerField(default=0, help_text="How often it crashed or lost its worker"),
                ),
                ("progress", models.FloatField(default=0, help_text="From 0 to 1")),
                ("stage", models.CharField(blank=True, max_length=100)),
                ("published_at", models.DateTimeField(null=True)),
                ("started_at", models.DateTimeField(null=True)),
                ("heartbeat_at", models.DateTimeField(null=True)),
                ("finished_at", models.DateTimeField(null=True)),
                ("seconds", models.FloatField(help_text="How long the last attempt ran", null=True)),
                ("result", models.TextField(blank=True, help_text="JSON")),
                ("file", models.BinaryField(null=True)),
                (
                    "version",
                    models.CharField(blank=True, help_text="The release that computed the result", max_length=30),
                ),
                ("verdict", models.CharField(blank=True, max_length=10)),
                ("utilisation", models.FloatField(null=True)),
                ("load_factor", models.FloatField(help_text="The elastic critical factor", null=True)),
                ("error", models.JSONField(null=True)),
                (
                    "batch",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="jobs",
                        to="analyses.batch",
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="jobs",
                        to="analyses.project",
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="jobs",
                        to="analyses.revision",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Comment",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("actor", models.CharField(help_text="The username", max_length=150)),
                ("actor_name", models.CharField(max_length=301)),
                ("text", models.CharField(max_length=10000)),
                (
                    "pointer",
                    models.CharField(blank=True, help_text="The input or check it concerns, if any", max_length=200),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="comments", to="analyses.revision"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="batch",
            name="revision",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.CASCADE, related_name="sweeps", to="analyses.revision"
            ),
        ),
        migrations.CreateModel(
            name="Certificate",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("pdf", models.BinaryField()),
                ("sha256", models.CharField(db_index=True, max_length=64)),
                (
                    "job",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="certificate", to="analyses.job"
                    ),
                ),
                (
                    "revision",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="certificate", to="analyses.revision"
                    ),
                ),
                (
                    "signer",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="analyses.signer"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="SignOff",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("result_hash", models.CharField(help_text="SHA-256 of the job's result", max_length=64)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("submitted", "Submitted"),
                            ("returned", "Returned"),
                            ("checked", "Checked"),
                            ("approved", "Approved"),
                            ("superseded", "Superseded"),
                        ],
                        help_text="The status that this step led to",
                        max_length=10,
                    ),
                ),
                ("actor", models.CharField(help_text="The username", max_length=150)),
                ("actor_name", models.CharField(max_length=301)),
                ("comment", models.CharField(blank=True, max_length=10000)),
                (
                    "job",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.RESTRICT, related_name="+", to="analyses.job"
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="sign_offs", to="analyses.revision"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Token",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("name", models.CharField(max_length=100)),
                ("digest", models.CharField(max_length=64, unique=True)),
                ("hint", models.CharField(help_text="How the secret starts", max_length=10)),
                ("read_only", models.BooleanField(default=False)),
                ("expires_at", models.DateTimeField(blank=True, null=True)),
                ("revoked_at", models.DateTimeField(blank=True, null=True)),
                ("last_used_at", models.DateTimeField(blank=True, help_text="To within a few minutes", null=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="tokens", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Webhook",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("url", models.CharField(max_length=2000)),
                ("secret", models.CharField(default=analyses.webhooks.models.new_secret, max_length=100)),
                ("previous_secret", models.CharField(blank=True, max_length=100)),
                ("rotated_at", models.DateTimeField(null=True)),
                (
                    "created_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="webhooks", to="analyses.project"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Delivery",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("attempts", models.PositiveIntegerField(default=0)),
                ("due_at", models.DateTimeField(db_index=True, default=django.utils.timezone.now, null=True)),
                ("delivered_at", models.DateTimeField(null=True)),
                ("last_error", models.CharField(blank=True, max_length=300)),
                (
                    "job",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="analyses.job"),
                ),
                (
                    "webhook",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="deliveries", to="analyses.webhook"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="IdempotencyKey",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("key", models.CharField(max_length=255)),
                ("fingerprint", models.CharField(max_length=64)),
                ("made", models.UUIDField(null=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["created_at"], name="keys_by_age")],
                "constraints": [models.UniqueConstraint(fields=("user", "key"), name="one_use_of_a_key")],
            },
        ),
        migrations.CreateModel(
            name="Membership",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("viewer", "Viewer"),
                            ("engineer", "Engineer"),
                            ("checker", "Checker"),
                            ("manager", "Manager"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="memberships",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="memberships",
                        to="analyses.project",
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("project", "user"), name="one_role_in_a_project")],
            },
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("actor", models.CharField(help_text="The username", max_length=150)),
                ("actor_name", models.CharField(max_length=301)),
                ("action", models.CharField(help_text="Such as `revision.approved`", max_length=40)),
                ("summary", models.TextField()),
                ("case_id", models.UUIDField(blank=True, db_index=True, null=True)),
                ("revision", models.PositiveIntegerField(blank=True, null=True)),
                (
                    "details",
                    models.JSONField(blank=True, default=dict, help_text="For a change, its `before` and `after`"),
                ),
                (
                    "project",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="analyses.project",
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["project", "-id"], name="events_of_a_project")],
            },
        ),
        migrations.AddIndex(
            model_name="case",
            index=models.Index(fields=["updated_at", "id"], name="cases_by_time"),
        ),
        migrations.AddIndex(
            model_name="case",
            index=models.Index(fields=["project", "updated_at", "id"], name="register_by_time"),
        ),
        migrations.AddIndex(
            model_name="case",
            index=models.Index(fields=["project", "mark_order", "id"], name="register_by_mark"),
        ),
        migrations.AddIndex(
            model_name="case",
            index=models.Index(
                models.F("project"),
                django.db.models.functions.comparison.Coalesce("utilisation", models.Value(-1.0)),
                models.F("id"),
                name="register_by_utilisation",
            ),
        ),
        migrations.AddIndex(
            model_name="case",
            index=models.Index(
                django.db.models.functions.comparison.Coalesce("utilisation", models.Value(-1.0)),
                models.F("id"),
                name="cases_by_utilisation",
            ),
        ),
        migrations.AddIndex(
            model_name="case",
            index=models.Index(fields=["status", "updated_at"], name="cases_by_status"),
        ),
        migrations.AddIndex(
            model_name="case",
            index=models.Index(fields=["verdict", "updated_at"], name="cases_by_verdict"),
        ),
        migrations.AddIndex(
            model_name="case",
            index=models.Index(fields=["kind", "updated_at"], name="cases_by_kind"),
        ),
        migrations.AddConstraint(
            model_name="revision",
            constraint=models.UniqueConstraint(fields=("case", "number"), name="one_revision_of_a_number"),
        ),
        migrations.AddIndex(
            model_name="job",
            index=models.Index(fields=["project", "-created_at"], name="jobs_of_a_project"),
        ),
        migrations.AddIndex(
            model_name="job",
            index=models.Index(fields=["batch", "item"], name="jobs_of_a_batch"),
        ),
        migrations.AddIndex(
            model_name="job",
            index=models.Index(fields=["status", "queue"], name="jobs_by_status"),
        ),
    ]
