"""Bakes bread."""

from ._core import Loaf, bake
from .ovens import Oven

__all__ = ["DEFAULT_HEAT", "Loaf", "Oven", "bake"]

DEFAULT_HEAT = 220
"""In degrees Celsius."""
