"""Python's `help`, by pyglass.

`pyglass.help(thing)` shows the documentation of an object or a dotted name, `pyglass.install()` makes that the
built-in `help`, and `pyglass.render(thing)` returns it as text or HTML.
"""

# Nothing is imported here: under `python -m pyglass` the current folder is still first on the search path.

__all__ = ["Error", "help", "install", "render"]

_PROMPT = object()


class Error(Exception):
    """A name was not found, or the pyglass program could not be run."""


def help(thing: object = _PROMPT, *, full: bool = False) -> None:
    """Show the documentation of an object, or of a dotted name, keyword or topic given as a string.

    With no argument, open the `help>` prompt. In a notebook the page is shown as HTML. A terminal gets the summary
    of a very long page, unless `full` is true.
    """
    from . import _showing

    if thing is _PROMPT:
        _showing.prompt()
    else:
        _showing.show(thing, full)


def render(thing: object, format: str = "text", *, width: int = 80) -> str:
    """Return the documentation of an object or a dotted name.

    Args:
        thing: Any object. A string is taken as a name.
        format: `"text"`, or `"html"` for one element that can be put into any page.
        width: The columns that text is wrapped to.

    Raises:
        Error: If the name is not found.
    """
    if format not in ("text", "html"):
        raise ValueError(f"format must be 'text' or 'html', not {format!r}")
    if not isinstance(width, int) or width < 20:
        raise ValueError(f"width must be a whole number from 20 up, not {width!r}")
    from . import _showing

    return _showing.render(thing, format, width)


class _Helper:
    def __call__(self, thing: object = _PROMPT, *, full: bool = False) -> None:
        help(thing, full=full)

    def __repr__(self) -> str:
        import sys

        from . import _showing

        # The word alone, typed at a prompt that is about to print its value.
        caller = sys._getframe().f_back
        code = caller.f_code if caller else None
        if code and code.co_name == "<module>" and code.co_names == ("help",) and _showing.is_terminal():
            help()
            return ""
        return "Type help() for the help> prompt, or help(object) for help about an object."


def install() -> None:
    """Replace the built-in `help` for the rest of this session."""
    import builtins
    import sys

    helper = vars(builtins)["help"] = _Helper()
    # From Python 3.13, `help` and F1 are commands of the prompt, which make a helper of their own.
    if sys.version_info >= (3, 13) and "_sitebuiltins" in sys.modules:
        vars(sys.modules["_sitebuiltins"])["_Helper"] = _Helper
        commands = getattr(sys.modules.get("_pyrepl.simple_interact"), "REPL_COMMANDS", {})
        if "help" in commands:
            commands["help"] = helper


def load_ipython_extension(shell: object) -> None:
    """`%load_ext pyglass` calls this. From then on, `name?` shows the summary of our page."""
    from . import _ipython

    _ipython.load(shell)


def unload_ipython_extension(shell: object) -> None:
    """`%unload_ext pyglass` calls this."""
    from . import _ipython

    _ipython.unload(shell)
