"""Design the concrete floors of an IFC model. Only the names in `__all__` are public."""

from importlib import import_module
from typing import TYPE_CHECKING

from ifcslab.model.errors import IfcslabError

if TYPE_CHECKING:
    from ifcslab.basis import Basis
    from ifcslab.pipeline.api import Results, design_model, read_floors, write_model

__all__ = ["Basis", "IfcslabError", "Results", "design_model", "read_floors", "write_model"]


def __getattr__(name: str) -> object:
    """The engine loads on first use, so that `ifcslab --help` does not wait for it."""
    if name not in __all__:
        raise AttributeError(f"module 'ifcslab' has no attribute {name!r}")
    return getattr(
        import_module("ifcslab.basis" if name == "Basis" else "ifcslab.pipeline.api"), name
    )


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
