import uuid

import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Catalog",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("name", models.CharField(max_length=100, unique=True)),
                ("description", models.CharField(blank=True, max_length=1000)),
                ("built_in", models.BooleanField(default=False, editable=False)),
                (
                    "rank",
                    models.IntegerField(
                        editable=False, help_text="A name means the profile of the catalog with the lowest"
                    ),
                ),
                (
                    "digest",
                    models.CharField(
                        blank=True, editable=False, help_text="Of a built-in catalog's data", max_length=64
                    ),
                ),
                ("updated_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
            ],
            options={
                "ordering": ["rank", "id"],
            },
        ),
        migrations.CreateModel(
            name="Profile",
            fields=[
                ("id", models.UUIDField(editable=False, primary_key=True, serialize=False)),
                ("position", models.IntegerField(editable=False)),
                ("name", models.CharField(max_length=100)),
                (
                    "key",
                    models.TextField(
                        db_index=True, editable=False, help_text="The same for every spelling of the name"
                    ),
                ),
                ("family", models.CharField(blank=True, max_length=100)),
                ("family_key", models.TextField(editable=False)),
                ("shape", models.CharField(blank=True, max_length=20)),
                ("document", models.TextField(help_text="As in a case, in JSON", verbose_name="section")),
                ("h", models.FloatField(null=True, verbose_name="h [mm]")),
                ("b", models.FloatField(null=True, verbose_name="b [mm]")),
                ("tw", models.FloatField(null=True, verbose_name="tw [mm]")),
                ("tf", models.FloatField(null=True, verbose_name="tf [mm]")),
                ("mass", models.FloatField(null=True, verbose_name="mass [kg/m]")),
                ("A", models.FloatField(null=True, verbose_name="A [cm²]")),
                ("Iy", models.FloatField(null=True, verbose_name="Iy [cm⁴]")),
                ("Iz", models.FloatField(null=True, verbose_name="Iz [cm⁴]")),
                ("It", models.FloatField(null=True, verbose_name="It [cm⁴]")),
                ("Iw", models.FloatField(null=True, verbose_name="Iw [cm⁶]")),
                ("Wel_y", models.FloatField(null=True, verbose_name="Wel,y [cm³]")),
                ("Wel_z", models.FloatField(null=True, verbose_name="Wel,z [cm³]")),
                ("Wpl_y", models.FloatField(null=True, verbose_name="Wpl,y [cm³]")),
                ("Wpl_z", models.FloatField(null=True, verbose_name="Wpl,z [cm³]")),
                (
                    "catalog",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="profiles", to="profiles.catalog"
                    ),
                ),
            ],
        ),
    ]
