from formats.grudge import services, views

from campaigns.formats import Format
from rules.briefing import Chronicle

FORMAT = Format(
    name="Grudge",
    page=views.page,
    steps=views.steps,
    chronicle=lambda campaign: Chronicle(title=campaign.name, kicker="Grudge"),
    start_label="Start a grudge",
    start_route="grudge-new",
    options=services.Options,
)
