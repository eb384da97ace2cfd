"""
Ovens of X{stone}.

@todo: Add brick.
"""

from . import Oven

__docformat__ = "epytext"


class StoneOven(Oven):
    """An L{Oven} with a stone floor."""

    def clean(self):
        """
        Sweep it.

        @bug: Leaves ash.
        """


def stoneoven():
    """Differs from L{StoneOven} by case alone."""
