from stored.database import StepMigration


class Migration(StepMigration):
    version = 5
    dependencies = [("stored", "0004_version_4")]
