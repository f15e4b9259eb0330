"""What an attempt to reinforce a connection comes to, and the search that each attempt uses."""

import bisect
from collections.abc import Callable
from dataclasses import dataclass

from ifcslab.model.check import Check
from ifcslab.model.punching import ShearReinforcement


@dataclass(frozen=True)
class Reinforced:
    reinforcement: ShearReinforcement
    strengthened: tuple[Check, ...]  # one for each place that the concrete alone could not hold
    outer: Check


@dataclass(frozen=True)
class Refused:
    reason: str
    overloaded: bool = False  # the stress is past the limit for any amount of it


def least(options: range, works: Callable[[int], bool]) -> int | None:
    """The first option that works, supposing that all later ones do. What it returns was tried."""
    index = bisect.bisect_left(options, True, key=works)
    return options[index] if index < len(options) else None
