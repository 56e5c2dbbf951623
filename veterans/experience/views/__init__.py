"""The pages of experience and injuries."""
