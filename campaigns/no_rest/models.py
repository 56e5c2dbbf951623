from formats.no_rest.models import Award
