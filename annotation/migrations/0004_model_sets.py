"""Records the site's set of models, why a worker waits, and the job that fetches the encoder."""

from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("annotation", "0003_search_index"),
    ]

    operations = [
        migrations.CreateModel(
            name="SiteModels",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "in_use",
                    models.CharField(
                        choices=[("fast", "Fast"), ("accurate", "Accurate")], max_length=8
                    ),
                ),
                (
                    "chosen",
                    models.CharField(
                        blank=True,
                        choices=[("fast", "Fast"), ("accurate", "Accurate")],
                        help_text="What an admin chose, if one has.",
                        max_length=8,
                    ),
                ),
                (
                    "versions",
                    models.JSONField(
                        default=dict, help_text="The server's components, for each set."
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "site models",
            },
        ),
        migrations.AddField(
            model_name="worker",
            name="reason_to_wait",
            field=models.TextField(blank=True, db_default="", help_text="Empty if it works."),
        ),
        migrations.AlterField(
            model_name="job",
            name="kind",
            field=models.CharField(
                choices=[
                    ("import", "Import"),
                    ("release", "Release"),
                    ("reprocess", "Reprocess"),
                    ("learn", "Learn"),
                    ("lexicon", "Lexicon"),
                    ("mine", "Mine"),
                    ("assist", "Assist"),
                    ("wordnet", "Wordnet"),
                    ("fetch", "Fetch"),
                ],
                max_length=20,
            ),
        ),
    ]
