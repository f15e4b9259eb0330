"""Find what a floor must carry. Every method gives the same `Demands`."""

from ifcslab.analysis.plate import Plate, Solver, envelopes
from ifcslab.analysis.refusal import MethodRefused
from ifcslab.model.demands import Demands

__all__ = ["MethodRefused", "Plate", "Solver", "analyse"]


def analyse(solver: Solver) -> Demands:
    """By the method that the plate's criteria name."""
    method = solver.plate.criteria.method
    if method not in ("auto", "fem"):
        raise MethodRefused(f"The method {method} is not available. Use --method fem.")
    return envelopes(solver)
