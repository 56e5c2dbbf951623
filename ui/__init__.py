"""What every page and command shares: form helpers, template components and refusals."""
