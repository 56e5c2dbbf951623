from formats.solo.models import Investigation, LedgerLine, Member, Sortie
