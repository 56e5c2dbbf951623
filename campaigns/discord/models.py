from outlets.discord.models import Webhook
