"""The pages of service records."""
