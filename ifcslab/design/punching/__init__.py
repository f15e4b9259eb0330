"""Two-way shear at columns, wall ends and standing loads, worked out from their geometry."""

from ifcslab.design.punching.connection import check_punching
from ifcslab.design.punching.transfer import flexural_transfer

__all__ = ["check_punching", "flexural_transfer"]
