from stored.database import StepMigration


class Migration(StepMigration):
    version = 2
    dependencies = []
