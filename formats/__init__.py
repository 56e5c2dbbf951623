"""The kinds of campaign, one Django app each. `campaigns.formats.Format` is what each supplies."""
