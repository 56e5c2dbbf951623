from formats.league.models import Spending
