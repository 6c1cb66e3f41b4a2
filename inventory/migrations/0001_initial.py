import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Area",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[("district", "District"), ("county", "County"), ("owner", "Owner")], max_length=10
                    ),
                ),
                ("name", models.CharField(max_length=100)),
                ("folded_name", models.TextField(help_text="The name in lower case: one area of a kind for each.")),
                ("users", models.ManyToManyField(related_name="areas", to=settings.AUTH_USER_MODEL)),
            ],
            options={
                "ordering": ["kind", "folded_name"],
            },
        ),
        migrations.CreateModel(
            name="Bridge",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.CharField(db_index=True, max_length=60)),
                (
                    "folded_number",
                    models.TextField(help_text="The number in lower case: one bridge for each.", unique=True),
                ),
                ("search_text", models.TextField()),
                ("name", models.CharField(max_length=200)),
                ("structure_type", models.CharField(max_length=40)),
                ("latest_revision", models.PositiveIntegerField(default=0)),
                (
                    "changes",
                    models.PositiveIntegerField(
                        default=0, help_text="Counts its revisions and the changes found on it."
                    ),
                ),
                ("latitude_deg", models.FloatField(null=True)),
                ("longitude_deg", models.FloatField(null=True)),
                (
                    "on_nhs",
                    models.BooleanField(default=False, help_text="Whether it is on the National Highway System."),
                ),
                (
                    "county",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="inventory.area"
                    ),
                ),
                (
                    "district",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="inventory.area"
                    ),
                ),
                (
                    "owner",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="inventory.area"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Attachment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=200)),
                ("media_type", models.CharField(max_length=100)),
                ("size_bytes", models.PositiveBigIntegerField()),
                ("sha256", models.CharField(max_length=64)),
                (
                    "bridge",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="attachments", to="inventory.bridge"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Deadline",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("close", "Close the bridge"),
                            ("post", "Post the bridge"),
                            ("signs", "Replace the signs"),
                            ("rate", "Rate the bridge"),
                            ("fhwa", "Tell FHWA of the closure"),
                            ("inventory", "Update the federal inventory"),
                        ],
                        max_length=10,
                    ),
                ),
                ("cause", models.TextField()),
                ("article", models.CharField(max_length=40)),
                ("started_on", models.DateField()),
                ("due_on", models.DateField(help_text="The last day on which the duty is met in time.")),
                ("ended_on", models.DateField(null=True)),
                ("outcome", models.TextField(blank=True)),
                (
                    "reminders",
                    models.PositiveSmallIntegerField(default=0, help_text="1 once it was told as near, 2 as overdue."),
                ),
                (
                    "bridge",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="deadlines", to="inventory.bridge"
                    ),
                ),
            ],
            options={
                "ordering": ["due_on", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField(auto_now_add=True)),
                ("by_name", models.TextField(help_text="The person's name at the time.")),
                ("action", models.CharField(help_text="A stable name for the kind of event.", max_length=40)),
                ("summary", models.TextField()),
                ("reason", models.TextField(blank=True)),
                ("path", models.TextField(blank=True, help_text="The page of what it is about.")),
                ("details", models.JSONField(default=dict)),
                (
                    "bridge",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="inventory.bridge",
                    ),
                ),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="Inspection",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "number",
                    models.PositiveIntegerField(
                        help_text="On its bridge, in the order entered. A correction keeps it."
                    ),
                ),
                ("inspected_on", models.DateField()),
                ("inspector", models.CharField(max_length=200)),
                (
                    "deck",
                    models.PositiveSmallIntegerField(
                        help_text="The NBI condition rating, 0 to 9; null for N.", null=True
                    ),
                ),
                (
                    "superstructure",
                    models.PositiveSmallIntegerField(
                        help_text="The NBI condition rating, 0 to 9; null for N.", null=True
                    ),
                ),
                (
                    "substructure",
                    models.PositiveSmallIntegerField(
                        help_text="The NBI condition rating, 0 to 9; null for N.", null=True
                    ),
                ),
                (
                    "culvert",
                    models.PositiveSmallIntegerField(
                        help_text="The NBI condition rating, 0 to 9; null for N.", null=True
                    ),
                ),
                ("critical", models.BooleanField(help_text="Whether a component is rated 2 or less.")),
                ("notes", models.TextField(blank=True)),
                (
                    "reason",
                    models.TextField(blank=True, help_text="Why a loss is less or gone, or what a correction mends."),
                ),
                (
                    "losses_json",
                    models.TextField(help_text="Each loss's keys, by its number. A JSON column would reorder them."),
                ),
                ("changes", models.JSONField(help_text="What it changed when it was saved, a line each.")),
                ("called_for_rating", models.BooleanField(help_text="Whether it made the bridge's ratings stale.")),
                ("recorded_at", models.DateTimeField(auto_now_add=True)),
                (
                    "bridge",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="inspections", to="inventory.bridge"
                    ),
                ),
                (
                    "corrects",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="correction",
                        to="inventory.inspection",
                    ),
                ),
                (
                    "recorded_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["inspected_on", "number", "pk"],
            },
        ),
        migrations.AddField(
            model_name="bridge",
            name="inspection",
            field=models.ForeignKey(
                help_text="The current one: the latest by date that no correction supersedes.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="inventory.inspection",
            ),
        ),
        migrations.CreateModel(
            name="InspectionFile",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "attachment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="inventory.attachment"
                    ),
                ),
                (
                    "inspection",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="files", to="inventory.inspection"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Revision",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveIntegerField()),
                ("text", models.TextField(help_text="The bridge file, comments included.")),
                ("note", models.CharField(blank=True, max_length=500)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "author",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "bridge",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="revisions", to="inventory.bridge"
                    ),
                ),
            ],
            options={
                "ordering": ["-number"],
            },
        ),
        migrations.AddField(
            model_name="inspection",
            name="revision",
            field=models.ForeignKey(
                help_text="Its losses were checked against this one.",
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="inventory.revision",
            ),
        ),
        migrations.CreateModel(
            name="Token",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=100)),
                ("secret_sha256", models.CharField(max_length=64, unique=True)),
                ("ending", models.CharField(help_text="The secret's last characters, to tell it by.", max_length=4)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("last_used_on", models.DateField(null=True)),
                ("revoked_at", models.DateTimeField(null=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="tokens", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.AddConstraint(
            model_name="area",
            constraint=models.UniqueConstraint(fields=("kind", "folded_name"), name="one_area_for_each_name"),
        ),
        migrations.AddIndex(
            model_name="deadline",
            index=models.Index(condition=models.Q(("ended_on", None)), fields=["due_on"], name="running_clocks"),
        ),
        migrations.AddConstraint(
            model_name="deadline",
            constraint=models.UniqueConstraint(
                condition=models.Q(("ended_on", None)), fields=("bridge", "kind"), name="one_running_clock_of_a_kind"
            ),
        ),
        migrations.AddConstraint(
            model_name="revision",
            constraint=models.UniqueConstraint(fields=("bridge", "number"), name="one_revision_for_each_number"),
        ),
    ]
