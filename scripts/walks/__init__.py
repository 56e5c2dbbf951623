"""The walk-throughs that screenshots.py photographs. Each set is a module with `take(browser)`."""
