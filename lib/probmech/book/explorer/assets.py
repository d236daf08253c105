"""The explorer's own JavaScript and CSS, which the widget and the site share."""

from importlib import resources

_STATIC = resources.files(__package__) / "static"
_SCRIPTS = (
    "numerics",
    "text",
    "marks",
    "strays",
    "handles",
    "panel",
    "stage",
    "controls",
    "export",
    "explorer",
)


def read(name: str) -> str:
    """One file of the static folder."""
    return (_STATIC / name).read_text(encoding="utf-8")


def script() -> str:
    """The scripts in the order in which they depend on each other. They define `mount`."""
    return "\n".join(read(f"{name}.js") for name in _SCRIPTS)


def stylesheet() -> str:
    """The styles, for light and dark themes."""
    return read("explorer.css")
