"""Design a floor solid and voided, and choose between the two."""

from ifcslab.design.systems import design_floor

__all__ = ["design_floor"]
