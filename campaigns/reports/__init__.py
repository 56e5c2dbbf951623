"""Battle reports and their photos."""
