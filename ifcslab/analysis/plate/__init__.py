"""Plate finite elements: any floor, on columns, walls and beams."""

from ifcslab.analysis.plate.envelopes import envelopes
from ifcslab.analysis.plate.model import Plate
from ifcslab.analysis.plate.solver import Solver

__all__ = ["Plate", "Solver", "envelopes"]
