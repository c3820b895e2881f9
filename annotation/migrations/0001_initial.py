import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import annotation.validators


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("auth", "0012_alter_user_first_name_max_length"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Document",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("lease", models.UUIDField(editable=False, null=True)),
                ("lease_expires", models.DateTimeField(editable=False, null=True)),
                ("attempts", models.PositiveSmallIntegerField(default=0, editable=False)),
                ("error", models.TextField(blank=True, editable=False)),
                (
                    "title",
                    models.CharField(
                        blank=True, max_length=300, validators=[annotation.validators.validate_line]
                    ),
                ),
                (
                    "subcorpus",
                    models.CharField(
                        blank=True,
                        db_index=True,
                        max_length=100,
                        validators=[annotation.validators.validate_line],
                    ),
                ),
                (
                    "language",
                    models.CharField(
                        default="en",
                        max_length=35,
                        validators=[annotation.validators.validate_language],
                    ),
                ),
                (
                    "convention",
                    models.CharField(
                        choices=[("gmb", "gmb"), ("ud", "ud")], default="gmb", max_length=3
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("uncategorized", "Uncategorized"),
                            ("accepted", "Accepted"),
                            ("postponed", "Postponed"),
                            ("rejected", "Rejected"),
                        ],
                        default="uncategorized",
                        max_length=13,
                    ),
                ),
                (
                    "metadata",
                    models.JSONField(
                        blank=True,
                        default=dict,
                        validators=[annotation.validators.validate_metadata],
                    ),
                ),
                (
                    "length",
                    models.PositiveIntegerField(editable=False, help_text="In code points."),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("binned", models.BooleanField(default=False, editable=False)),
                (
                    "left_behind",
                    models.JSONField(
                        default=list,
                        editable=False,
                        help_text="The earlier version's BOWs whose text changed.",
                    ),
                ),
                (
                    "stage",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("open", "Open"),
                            ("done", "handed in"),
                            ("merged", "adjudicated"),
                            ("dropped", "Dropped"),
                        ],
                        editable=False,
                        max_length=7,
                    ),
                ),
                ("revision", models.PositiveIntegerField(default=1, editable=False)),
                ("forced_revision", models.PositiveIntegerField(default=0, editable=False)),
                (
                    "queue",
                    models.CharField(
                        blank=True,
                        choices=[("edits", "Edits"), ("bulk", "Bulk")],
                        editable=False,
                        max_length=5,
                    ),
                ),
                (
                    "queued_at",
                    models.DateTimeField(default=django.utils.timezone.now, editable=False),
                ),
                ("processed_revision", models.PositiveIntegerField(default=0, editable=False)),
                ("processed_at", models.DateTimeField(editable=False, null=True)),
                (
                    "toolchain_version",
                    models.CharField(blank=True, db_index=True, editable=False, max_length=16),
                ),
                ("notes", models.JSONField(editable=False, null=True)),
                ("sentence_count", models.PositiveIntegerField(default=0, editable=False)),
                ("token_count", models.PositiveIntegerField(default=0, editable=False)),
                ("warning_count", models.PositiveIntegerField(default=0, editable=False)),
                (
                    "grade",
                    models.CharField(
                        choices=[("bronze", "Bronze"), ("silver", "Silver"), ("gold", "Gold")],
                        default="bronze",
                        editable=False,
                        max_length=6,
                    ),
                ),
                (
                    "grades",
                    models.JSONField(
                        default=dict, editable=False, help_text="By layer, if not bronze."
                    ),
                ),
                (
                    "annotator",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "copy_of",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="copies",
                        to="annotation.document",
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "first_version",
                    models.ForeignKey(
                        editable=False,
                        help_text="For a later version, and for a blind copy.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="annotation.document",
                    ),
                ),
                (
                    "replaced_by",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="earlier_versions",
                        to="annotation.document",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ModelVersion",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("model", models.CharField(max_length=60)),
                ("layer", models.CharField(max_length=40)),
                (
                    "base",
                    models.CharField(help_text="The version of the model under it.", max_length=12),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("adopted", "Adopted"),
                            ("rejected", "Rejected"),
                            ("rolled back", "Rolled Back"),
                        ],
                        max_length=11,
                    ),
                ),
                ("content", models.BinaryField()),
                ("digest", models.CharField(help_text="Of the content.", max_length=64)),
                ("learned_from", models.PositiveIntegerField(help_text="How many stated values.")),
                (
                    "tested_on",
                    models.PositiveIntegerField(help_text="How many held-out stated values."),
                ),
                ("errors_before", models.PositiveIntegerField()),
                ("errors_after", models.PositiveIntegerField()),
                ("created_at", models.DateTimeField(auto_now_add=True)),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Resource",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=40, unique=True)),
                ("origin", models.CharField(help_text="The names of the files.", max_length=300)),
                ("content", models.BinaryField(help_text="Compressed text.")),
                ("digest", models.CharField(max_length=16)),
            ],
            options={
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="SentenceTerms",
            fields=[
                ("key", models.BigIntegerField(primary_key=True, serialize=False)),
                ("terms", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="SiteLexicon",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "languages",
                    models.CharField(help_text="In alphabetical order.", max_length=7, unique=True),
                ),
                ("content", models.BinaryField()),
                ("digest", models.CharField(max_length=16)),
                (
                    "evidence",
                    models.PositiveBigIntegerField(
                        help_text="How many pairs and corrections it saw."
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Translation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("lease", models.UUIDField(editable=False, null=True)),
                ("lease_expires", models.DateTimeField(editable=False, null=True)),
                ("attempts", models.PositiveSmallIntegerField(default=0, editable=False)),
                ("error", models.TextField(blank=True, editable=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "linked",
                    models.BooleanField(default=True, help_text="Unlinking keeps the corrections."),
                ),
                (
                    "projects",
                    models.BooleanField(default=True, help_text="From English to the other side."),
                ),
                ("revision", models.PositiveIntegerField(default=1)),
                (
                    "queue",
                    models.CharField(
                        blank=True,
                        choices=[("edits", "Edits"), ("bulk", "Bulk")],
                        db_index=True,
                        max_length=5,
                    ),
                ),
                ("queued_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("processed_revision", models.PositiveIntegerField(default=0)),
                ("pair_count", models.PositiveIntegerField(default=0)),
                (
                    "created_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "first",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="annotation.document",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="StoredSentence",
            fields=[
                ("key", models.BigIntegerField(primary_key=True, serialize=False)),
                ("start", models.PositiveIntegerField()),
                (
                    "revision",
                    models.PositiveIntegerField(
                        help_text="The revision for which it was computed."
                    ),
                ),
                ("task_digest", models.CharField(max_length=24)),
                ("token_count", models.PositiveIntegerField()),
                ("notes", models.JSONField(null=True)),
                ("content", models.BinaryField(help_text="Compressed JSON, as the API serves it.")),
                (
                    "rivals",
                    models.BinaryField(help_text="Compressed JSON: each token's next best values."),
                ),
                (
                    "drs",
                    models.BinaryField(
                        help_text="Compressed JSON: its meaning, for the discourse step."
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.TextField()),
                ("content", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name="Verdict",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("first", models.TextField()),
                ("second", models.TextField()),
                ("relatedness", models.FloatField(blank=True, help_text="From 1 to 5.", null=True)),
                (
                    "entailment",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("ENTAILMENT", "entailment"),
                            ("CONTRADICTION", "contradiction"),
                            ("NEUTRAL", "neutral"),
                        ],
                        max_length=13,
                    ),
                ),
                ("paraphrase", models.BooleanField(blank=True, null=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Worker",
            fields=[
                ("name", models.CharField(max_length=300, primary_key=True, serialize=False)),
                ("seen_at", models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name="Original",
            fields=[
                (
                    "document",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="annotation.document",
                    ),
                ),
                ("notation", models.CharField(max_length=20)),
                ("content", models.BinaryField(help_text="Compressed JSON.")),
            ],
        ),
        migrations.CreateModel(
            name="StoredDiscourse",
            fields=[
                (
                    "document",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="annotation.document",
                    ),
                ),
                ("units", models.BinaryField(help_text="Compressed JSON: the resolved DRS.")),
                (
                    "links",
                    models.BinaryField(
                        help_text="Compressed JSON: anaphors and their antecedents."
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Text",
            fields=[
                (
                    "document",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="stored_text",
                        serialize=False,
                        to="annotation.document",
                    ),
                ),
                ("digest", models.CharField(db_index=True, max_length=64)),
                ("content", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="Comment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "start",
                    models.PositiveIntegerField(
                        help_text="Null for the whole document.", null=True
                    ),
                ),
                ("end", models.PositiveIntegerField(null=True)),
                ("text", models.TextField()),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "author",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="comments",
                        to="annotation.document",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Change",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "revision",
                    models.PositiveIntegerField(
                        help_text="The one that it made, if any.", null=True
                    ),
                ),
                ("summary", models.CharField(max_length=200)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "author",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="changes",
                        to="annotation.document",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Doubt",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.BigIntegerField(db_index=True, help_text="The sentence's.")),
                ("layer", models.CharField(max_length=40)),
                ("confidence", models.FloatField(db_index=True)),
                (
                    "document",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="annotation.document",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Finding",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("conflict", "Conflict"),
                            ("drift", "a model would change an approved value"),
                        ],
                        db_index=True,
                        max_length=8,
                    ),
                ),
                ("layer", models.CharField(max_length=40)),
                ("start", models.PositiveIntegerField()),
                ("end", models.PositiveIntegerField()),
                ("approved", models.TextField(blank=True)),
                ("predicted", models.TextField(blank=True)),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="findings",
                        to="annotation.document",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Job",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("lease", models.UUIDField(editable=False, null=True)),
                ("lease_expires", models.DateTimeField(editable=False, null=True)),
                ("attempts", models.PositiveSmallIntegerField(default=0, editable=False)),
                ("error", models.TextField(blank=True, editable=False)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("import", "Import"),
                            ("release", "Release"),
                            ("reprocess", "Reprocess"),
                            ("learn", "Learn"),
                            ("lexicon", "Lexicon"),
                            ("mine", "Mine"),
                            ("assist", "Assist"),
                            ("wordnet", "Wordnet"),
                        ],
                        max_length=20,
                    ),
                ),
                ("title", models.CharField(max_length=300)),
                ("parameters", models.JSONField(default=dict)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("running", "Running"),
                            ("finished", "Finished"),
                            ("failed", "Failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        db_index=True,
                        default="waiting",
                        max_length=9,
                    ),
                ),
                ("done", models.PositiveBigIntegerField(default=0)),
                ("total", models.PositiveBigIntegerField(default=0)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "author",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Proposal",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("documents", "Documents"),
                            ("sentences", "Sentences"),
                            ("terms", "Terms"),
                            ("synsets", "Synsets"),
                        ],
                        max_length=9,
                    ),
                ),
                (
                    "languages",
                    models.CharField(
                        help_text="Of the first side, then of the second.", max_length=7
                    ),
                ),
                ("score", models.FloatField()),
                ("first", models.TextField()),
                ("second", models.TextField()),
                ("reason", models.TextField(blank=True)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("open", "Open"),
                            ("accepted", "Accepted"),
                            ("rejected", "Rejected"),
                        ],
                        default="open",
                        max_length=8,
                    ),
                ),
                (
                    "decided_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "first_document",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="annotation.document",
                    ),
                ),
                (
                    "job",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="proposals",
                        to="annotation.job",
                    ),
                ),
                (
                    "second_document",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="annotation.document",
                    ),
                ),
            ],
            options={
                "ordering": ["-score", "id"],
            },
        ),
        migrations.CreateModel(
            name="Release",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=60, unique=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "sha256",
                    models.CharField(
                        blank=True, help_text="Empty until it is complete.", max_length=64
                    ),
                ),
                ("size", models.PositiveBigIntegerField(default=0, help_text="In bytes.")),
                ("document_count", models.PositiveIntegerField(default=0)),
                ("token_count", models.PositiveBigIntegerField(default=0)),
                ("documents", models.ManyToManyField(related_name="+", to="annotation.document")),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="ReleasePart",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("content", models.BinaryField()),
                (
                    "release",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="parts",
                        to="annotation.release",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ReportLine",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.TextField()),
                ("outcome", models.CharField(max_length=13)),
                ("reason", models.TextField(blank=True)),
                (
                    "document",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="annotation.document",
                    ),
                ),
                (
                    "job",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="report",
                        to="annotation.job",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Restriction",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("subcorpus", models.CharField(max_length=100, unique=True)),
                (
                    "groups",
                    models.ManyToManyField(
                        blank=True,
                        help_text="Only their members, and admins, see the subcorpus.",
                        to="auth.group",
                    ),
                ),
            ],
            options={
                "verbose_name": "limited subcorpus",
                "verbose_name_plural": "limited subcorpora",
            },
        ),
        migrations.CreateModel(
            name="Score",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("answers", models.PositiveIntegerField()),
                ("points", models.FloatField()),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="scores",
                        to="annotation.document",
                    ),
                ),
                (
                    "player",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="StoredAlignment",
            fields=[
                (
                    "translation",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="annotation.translation",
                    ),
                ),
                ("revision", models.PositiveIntegerField()),
                ("content", models.BinaryField(help_text="Compressed JSON.")),
            ],
        ),
    ]
