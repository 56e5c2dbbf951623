from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("news", "0001_banner_story_news")]

    operations = [migrations.RemoveField(model_name="keptnews", name="newest")]
