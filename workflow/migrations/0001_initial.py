import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("inventory", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Job",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("task", models.CharField(max_length=100)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        db_index=True,
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("progress_pct", models.PositiveSmallIntegerField(default=0)),
                (
                    "message",
                    models.TextField(
                        blank=True, help_text="What is being done, or why the job failed or was cancelled."
                    ),
                ),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("started_at", models.DateTimeField(null=True)),
                ("finished_at", models.DateTimeField(null=True)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Order",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField(auto_now_add=True)),
                ("note", models.TextField(blank=True)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("closure", "Closure"),
                            ("posting", "Posting"),
                            ("permits", "Permits"),
                            ("none", "None"),
                        ],
                        max_length=10,
                    ),
                ),
                ("restriction_json", models.TextField()),
                ("summary", models.TextField()),
                (
                    "fit",
                    models.CharField(
                        choices=[
                            ("same", "As recommended"),
                            ("stricter", "Stricter than recommended"),
                            ("laxer", "Less strict than recommended"),
                            ("unrated", "With no recommendation"),
                        ],
                        help_text="Against the recommendation when it was given.",
                        max_length=10,
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("ordered", "Ordered"),
                            ("in_place", "In force"),
                            ("missing", "Signs missing"),
                            ("rescinded", "Rescinded"),
                            ("replaced", "Replaced"),
                        ],
                        default="ordered",
                        max_length=10,
                    ),
                ),
                (
                    "bridge",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="orders", to="inventory.bridge"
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
            name="OrderEvent",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField(auto_now_add=True)),
                ("note", models.TextField(blank=True)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("ordered", "Ordered"),
                            ("in_place", "In force"),
                            ("missing", "Signs missing"),
                            ("rescinded", "Rescinded"),
                            ("replaced", "Replaced"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "on",
                    models.DateField(help_text="The day on which it happened, which may be before it was recorded."),
                ),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "order",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="events", to="workflow.order"
                    ),
                ),
                (
                    "photograph",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="inventory.attachment",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Outlook",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("method", models.CharField(max_length=10)),
                ("analysis", models.CharField(max_length=40)),
                (
                    "text",
                    models.TextField(
                        help_text="The revision's file, with the inspection's losses, this method and analysis."
                    ),
                ),
                (
                    "profile",
                    models.JSONField(
                        help_text="The whole agency profile as it stood, so that a worker needs no files."
                    ),
                ),
                (
                    "surveys_json",
                    models.TextField(help_text="The day and the losses of each inspection, oldest first."),
                ),
                (
                    "bridge",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="outlooks", to="inventory.bridge"
                    ),
                ),
                (
                    "inspection",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="inventory.inspection"
                    ),
                ),
                (
                    "job",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="outlook", to="workflow.job"
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="inventory.revision"
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="OutlookResult",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("posting_on", models.DateField(db_index=True, help_text="By the straight-line estimate.", null=True)),
                ("loss", models.TextField(blank=True)),
                ("left", models.CharField(blank=True, max_length=40)),
                ("posting_below", models.CharField(blank=True, max_length=40)),
                ("outlook_json", models.TextField()),
                (
                    "outlook",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="result", to="workflow.outlook"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="RatingRun",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "changes_seen",
                    models.PositiveIntegerField(help_text="The bridge's count of changes when the run was started."),
                ),
                ("method", models.CharField(max_length=10)),
                ("analysis", models.CharField(max_length=40)),
                (
                    "text",
                    models.TextField(
                        help_text="The revision's file, with the inspection's losses, this method and analysis."
                    ),
                ),
                (
                    "profile",
                    models.JSONField(
                        help_text="The whole agency profile as it stood, so that a worker needs no files."
                    ),
                ),
                (
                    "review",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("submitted", "Submitted"),
                            ("approved", "Approved"),
                            ("returned", "Returned"),
                            ("withdrawn", "Withdrawn"),
                            ("superseded", "Superseded"),
                        ],
                        db_index=True,
                        default="draft",
                        max_length=10,
                    ),
                ),
                (
                    "bridge",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="runs", to="inventory.bridge"
                    ),
                ),
                (
                    "inspection",
                    models.ForeignKey(
                        help_text="The one whose losses it has; null if they are the file's own.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="runs",
                        to="inventory.inspection",
                    ),
                ),
                (
                    "job",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="run", to="workflow.job"
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="runs", to="inventory.revision"
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.AddField(
            model_name="order",
            name="run",
            field=models.ForeignKey(
                help_text="The rating that it answers.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="workflow.ratingrun",
            ),
        ),
        migrations.CreateModel(
            name="FiledReport",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "pdf",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="inventory.attachment"
                    ),
                ),
                (
                    "run",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="filed", to="workflow.ratingrun"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Comment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "subject",
                    models.CharField(
                        blank=True, help_text="An input or a check; empty for the whole rating.", max_length=300
                    ),
                ),
                ("subject_label", models.TextField()),
                ("resolved", models.BooleanField(default=False)),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="comments", to="workflow.ratingrun"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Acceptance",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField(auto_now_add=True)),
                ("note", models.TextField(blank=True)),
                (
                    "item",
                    models.CharField(
                        help_text="As `warning-1`: a position in the run's result, from 1.", max_length=30
                    ),
                ),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="acceptances", to="workflow.ratingrun"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Remark",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField(auto_now_add=True)),
                ("note", models.TextField(blank=True)),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("opened", "Opened"),
                            ("replied", "Replied"),
                            ("resolved", "Resolved"),
                            ("reopened", "Reopened"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "comment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="remarks", to="workflow.comment"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="ReviewEvent",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField(auto_now_add=True)),
                ("note", models.TextField(blank=True)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("submitted", "Submitted"),
                            ("approved", "Approved"),
                            ("returned", "Returned"),
                            ("withdrawn", "Withdrawn"),
                            ("superseded", "Superseded"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "pe_name",
                    models.CharField(blank=True, help_text="The responsible professional engineer.", max_length=200),
                ),
                ("pe_licence", models.CharField(blank=True, max_length=60)),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="events", to="workflow.ratingrun"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="RunResult",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("engine_version", models.CharField(max_length=40)),
                ("verdict", models.CharField(db_index=True, max_length=20)),
                ("headline", models.CharField(max_length=200)),
                ("governing_vehicle", models.CharField(max_length=60)),
                ("governing_rf", models.FloatField()),
                ("inventory_rf", models.FloatField(help_text="Of the design vehicle, if it was rated.", null=True)),
                ("operating_rf", models.FloatField(help_text="Of the design vehicle, if it was rated.", null=True)),
                ("posting_json", models.TextField(help_text="The report's recommendation.")),
                (
                    "report_format",
                    models.PositiveSmallIntegerField(
                        default=1, help_text="Raised by a migration that rewrites reports."
                    ),
                ),
                ("packed_report", models.BinaryField(help_text="The report as JSON, compressed with zlib.")),
                (
                    "run",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="result", to="workflow.ratingrun"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Status",
            fields=[
                (
                    "bridge",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="status",
                        serialize=False,
                        to="inventory.bridge",
                    ),
                ),
                ("awaiting_review", models.BooleanField(default=False)),
                (
                    "stage",
                    models.CharField(
                        choices=[
                            ("open", "Open"),
                            ("recommended", "Awaiting an order"),
                            ("ordered", "Ordered"),
                            ("posted", "Posted"),
                            ("restricted", "Permits restricted"),
                            ("missing", "Signs missing"),
                            ("closed", "Closed"),
                        ],
                        default="open",
                        max_length=12,
                    ),
                ),
                ("to_do", models.CharField(blank=True, help_text="`close`, `post` or empty.", max_length=10)),
                (
                    "departs",
                    models.BooleanField(default=False, help_text="The latest order is less strict than recommended."),
                ),
                (
                    "may_relax",
                    models.BooleanField(default=False, help_text="A rating since the latest order allows more."),
                ),
                (
                    "order_in_force",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="workflow.order"
                    ),
                ),
                (
                    "proposing_closure",
                    models.ForeignKey(
                        help_text="A submitted rating that advises closure, while none is ordered.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="workflow.ratingrun",
                    ),
                ),
                (
                    "recommending",
                    models.ForeignKey(
                        help_text="The last rating of record that reached a posting decision.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="workflow.ratingrun",
                    ),
                ),
                (
                    "record",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="workflow.ratingrun",
                    ),
                ),
                (
                    "returned",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="workflow.reviewevent",
                    ),
                ),
                (
                    "waiting_order",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="workflow.order"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Study",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("method", models.CharField(max_length=10)),
                ("analysis", models.CharField(max_length=40)),
                (
                    "text",
                    models.TextField(
                        help_text="The revision's file, with the inspection's losses, this method and analysis."
                    ),
                ),
                (
                    "profile",
                    models.JSONField(
                        help_text="The whole agency profile as it stood, so that a worker needs no files."
                    ),
                ),
                ("key", models.TextField(help_text="Of the input that is varied.")),
                ("label", models.TextField()),
                ("unit", models.CharField(blank=True, max_length=20)),
                ("low", models.FloatField()),
                ("high", models.FloatField()),
                ("steps", models.PositiveSmallIntegerField()),
                (
                    "bridge",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="studies", to="inventory.bridge"
                    ),
                ),
                (
                    "inspection",
                    models.ForeignKey(
                        help_text="The one whose losses it has; null if they are the file's own.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="inventory.inspection",
                    ),
                ),
                (
                    "job",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="study", to="workflow.job"
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="studies", to="inventory.revision"
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "studies",
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="StudyResult",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("headline", models.TextField()),
                ("what_if_json", models.TextField()),
                (
                    "study",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="result", to="workflow.study"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Notice",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "topic",
                    models.CharField(
                        choices=[
                            ("to_review", "To Review"),
                            ("returned", "Returned"),
                            ("to_order", "To Order"),
                            ("signs", "Signs"),
                            ("to_rate", "To Rate"),
                            ("deadline", "Deadline"),
                            ("news", "News"),
                        ],
                        max_length=10,
                    ),
                ),
                ("text", models.TextField()),
                ("path", models.TextField(help_text="The page on which to act.")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("unread", models.BooleanField(default=True)),
                (
                    "mail_at",
                    models.DateTimeField(help_text="When to try to e-mail it; null once that is over.", null=True),
                ),
                (
                    "bridge",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="inventory.bridge"
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="notices", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
                "indexes": [
                    models.Index(condition=models.Q(("unread", True)), fields=["user"], name="unread_notices"),
                    models.Index(
                        condition=models.Q(("mail_at__isnull", False)), fields=["mail_at"], name="notices_to_mail"
                    ),
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="ratingrun",
            constraint=models.UniqueConstraint(
                condition=models.Q(("review", "approved")), fields=("bridge",), name="one_rating_of_record"
            ),
        ),
        migrations.AddConstraint(
            model_name="order",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "ordered")), fields=("bridge",), name="one_order_waiting"
            ),
        ),
        migrations.AddConstraint(
            model_name="order",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state__in", ("in_place", "missing"))),
                fields=("bridge",),
                name="one_order_in_force",
            ),
        ),
        migrations.AddConstraint(
            model_name="acceptance",
            constraint=models.UniqueConstraint(fields=("run", "item"), name="one_acceptance_of_an_item"),
        ),
    ]
