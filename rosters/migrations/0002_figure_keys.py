import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    """Upgrade step 2 fills these columns, and the next migration then makes them binding."""

    dependencies = [("rosters", "0001_initial")]

    operations = [
        migrations.AddField(
            "figure", "key", models.CharField(default="", max_length=36), preserve_default=False
        ),
        migrations.AddField(
            "figure",
            "roster",
            models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="figures",
                to="rosters.roster",
            ),
        ),
    ]
