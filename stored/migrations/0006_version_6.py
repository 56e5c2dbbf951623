from stored.database import StepMigration


class Migration(StepMigration):
    version = 6
    dependencies = [("stored", "0005_version_5")]
