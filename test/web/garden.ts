const many = Array.from({ length: 45 }, (_, i) => `    def step_${i}(self): "Take step ${i}."`).join("\n");

/** A project with one of everything that a page can show. */
export const GARDEN = {
  "pyproject.toml": '[project]\nname = "garden"\nversion = "2.0"\ndescription = "Grows things."\nreadme = "README.md"',
  "README.md": "# Garden\n\nSee [the docs](https://example.org).\n\n## Use\n\n```sh\npip install garden\n```\n",
  "garden/__init__.py": '"""Grows things."""',
  "garden/_soil.py": 'class Hose: "A buried hose."',
  "garden/tests/__init__.py": 'class Hose: "A fake."',
  "garden/tools.py": `"""Tools for the garden."""
from warnings import deprecated

class Routine:
    """Many steps."""
${many}

class Hose(Routine):
    """A long tube. See :class:\`HoseReel\`.

    .. warning:: It freezes in winter.

    .. versionadded:: 2.0

    >>> hose = Hose(3)
    >>> hose.spray(
    ...     "roses")
    'wet'

    ${">>> x = 1  # "}${"a long line ".repeat(15)}

    .. classtree::
    """
    length: int = 10
    def __init__(self, length: int = 10):
        """:param length: In metres."""
    async def spray(self, target: str, *, pressure: float = 1.0, reel: "HoseReel | None" = None) -> str:
        """Wets a plant with the nozzle.

        :param target: What to wet.
        :raises ValueError: If it is a cactus.
        """
    @deprecated("Use spray.")
    def squirt(self): ...
    def _drain(self): "Empties it."

class HoseReel:
    """Stores a :class:\`Hose\`."""
    def add_hose(self): "Winds one on."

def hose(): "Makes one."
`,
};
