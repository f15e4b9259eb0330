"""The equivalent frame on whole floors, against continuous beams in closed form."""

from dataclasses import replace

import floors
import numpy as np
import pytest
from frames import Analysed
from pytest import approx

from ifcslab.analysis.hand.continuous import Member, column_stiffness
from ifcslab.model.floor import Shaft


def on_pins(spans=(6, 6), **options):
    """Slender columns of almost no width."""
    return floors.grid(spans, (6, 6, 6), size=0.02, **options)


def frame(run, start, end):
    return run.span(6, start, end) + run.span(9, start, end)


def test_a_prismatic_member_has_the_textbook_stiffness_and_fixed_end_moments():
    member = Member(np.array([0.0, 1.0, 5.0]), np.full(2, 10.0))
    assert member.stiffness == approx(np.array([[8, -4], [-4, 8]]))
    assert member.fixed_end_moments(np.full(2, 12.0)) == approx([-25, -25])
    assert column_stiffness(5.0, 10.0, 0.0, 0.0) == approx(8)


def test_two_spans_on_pins_under_light_live_load():
    load = (1.2 * 7e3 + 1.6 * 3e3) * 6
    _, sagging, hogging = frame(Analysed(on_pins(), "efm"), 0, 6)
    assert (sagging, hogging) == approx((9 / 128 * load * 36, load * 36 / 8), rel=0.01)


def test_heavy_live_load_is_patterned_at_three_quarters():
    dead, live = 1.2 * 7e3 * 6, 0.75 * 1.6 * 12e3 * 6
    run = Analysed(on_pins((6, 6, 6), live=12e3), "efm")
    assert frame(run, 6, 12)[1] == approx((0.025 * dead + 0.075 * live) * 36, rel=0.01)
    assert frame(run, 6, 12)[0] == approx(0.1 * (dead + live / 0.75) * 36, rel=0.02)
    assert any("patterned" in action.combination for action in run.connection(6, 6).actions)


def test_a_cantilever_on_pins_passes_its_moment_into_the_span():
    load = (1.2 * 7e3 + 1.6 * 3e3) * 6
    run = Analysed(on_pins((6,), edge=1.5), "efm")
    assert frame(run, 0, 6)[1] == approx(load * (36 / 8 - 1.5**2 / 2), rel=0.01)


def test_an_exterior_capital_has_its_section_half_way_back_to_the_column():
    grid = floors.grid(size=1.2)
    columns = [replace(c, below=Shaft(floors.square(*c.centre, 0.4), 3.0)) for c in grid.columns]
    run = Analysed(replace(grid, columns=tuple(columns)), "efm")
    action = next(a for a in run.connection(0, 6).actions if a.combination == "1.2D + 1.6L")
    load = (1.2 * 7e3 + 1.6 * 3e3) * 6
    at_centre, shear = action.moment_y + load * 0.6**2 / 2, action.shear - load * 0.6
    assert run.span(6, 0, 6)[0] == approx(at_centre - shear * 0.4 + load * 0.4**2 / 2, rel=0.01)


@pytest.mark.parametrize("change", [{"above": None}, {"below": Shaft(floors.square(0, 0, 0.5), 6)}])
def test_a_softer_column_takes_less_moment(change):
    grid = floors.grid((6, 6), (6,))
    soft = replace(grid, columns=tuple(replace(column, **change) for column in grid.columns))
    stiff, softer = (Analysed(floor, "efm").span(0, 0, 6) for floor in (grid, soft))
    assert softer[0] < stiff[0]
    assert softer[1] > stiff[1]
