import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("rosters", "0002_figure_keys"), ("stored", "0002_version_2")]

    operations = [
        migrations.AlterField(
            "figure",
            "roster",
            models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="figures", to="rosters.roster"
            ),
        ),
        migrations.AddConstraint(
            "figure", models.UniqueConstraint(fields=("roster", "key"), name="one_figure_per_key")
        ),
    ]
