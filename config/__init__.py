"""Settings, routes, the Celery app and the `outrider` entry point."""
