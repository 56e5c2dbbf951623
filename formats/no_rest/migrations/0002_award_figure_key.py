from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("no_rest", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="award",
            name="figure_key",
            field=models.CharField(default="", max_length=36),
        ),
    ]
