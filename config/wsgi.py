import os
from importlib import import_module

from django.conf import settings
from django.core.wsgi import get_wsgi_application

from config.settling import settle, start_reading_ahead

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

application = get_wsgi_application()
settle()
start_reading_ahead()

if not settings.REDIS_URL:  # with Redis, the workers do this
    import_module("campaigns.sweep").start()
