"""Tests keep their pages."""


def test_bake():
    """It bakes."""
