"""The methods of a hand calculation: direct design, the equivalent frame and one-way strips."""

from ifcslab.analysis.hand.comparison import compare, disagreements
from ifcslab.analysis.hand.deflection import Sag, Sags, crossing_beams
from ifcslab.analysis.hand.job import Job
from ifcslab.analysis.hand.methods import by_hand

__all__ = ["Job", "Sag", "Sags", "by_hand", "compare", "crossing_beams", "disagreements"]
