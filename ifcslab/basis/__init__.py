"""The design basis: the user's choices, with units read at the boundary."""

from ifcslab.basis.basis import Basis, Setting
from ifcslab.basis.patterns import matches

__all__ = ["Basis", "Setting", "matches"]
