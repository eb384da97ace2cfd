class Flour:
    """Ground grain."""
