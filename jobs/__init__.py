"""Work that is kept off the threads that serve pages: background tasks, and requests that are heavy."""
