"""Left out by the settings."""
