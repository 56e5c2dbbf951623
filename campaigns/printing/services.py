from outlets.printing.services import make, order, owed, resume
