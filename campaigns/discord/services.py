from outlets.discord.services import CLAIM, connect, nudge, resume, tell
