from dataclasses import dataclass

from mill import Flour


@dataclass
class Loaf:
    """A baked loaf.

    Attributes:
        grams: Its weight.
    """

    grams: int
    sliced: bool = False


def bake(flour: Flour, minutes: int = 40, *, steam: bool = False) -> Loaf:
    """Bake one loaf.

    Args:
        flour: What to bake it from.
        hours: No such parameter, which the baseline accepts.

    Returns:
        The loaf.

    Raises:
        ValueError: If there is no flour.
    """
