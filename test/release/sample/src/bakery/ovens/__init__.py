"""Ovens.

Choosing one
============

Start with :class:`Oven`, not :class:`Kiln`.
"""

import enum
from typing import TypeAlias

__docformat__ = "restructuredtext"

Degrees: TypeAlias = float


class Fuel(enum.Enum):
    """What an oven burns."""

    WOOD = 1
    GAS = 2


class TooHot(Exception):
    """The bread would burn."""


class Oven:
    """Heats dough.

    :ivar fuel: What it burns.
    """

    class Door:
        """Keeps the heat in."""

    def __init__(self, fuel: Fuel):
        self.fuel = fuel

    @property
    def heat(self) -> Degrees:
        """The heat now."""

    async def preheat(self, to: Degrees) -> None:
        """Heat up.

        .. deprecated:: 1.1
           It is always warm.
        """

    def __len__(self):
        """The number of shelves."""

    def _vent(self):
        """Let steam out."""

    def clean(self):
        pass
