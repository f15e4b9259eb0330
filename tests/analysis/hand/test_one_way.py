"""One-way slabs by the coefficients of ACI 318 6.5, and as continuous strips."""

import floors
import numpy as np
import pytest
import shapely
from frames import Analysed
from pytest import approx

from ifcslab.model.floor import Load

DEAD, LIVE = 1.2 * (24e3 * 0.2 + 1e3), 1.6 * 3e3
LOAD = DEAD + LIVE


def on_walls(*spans, edge=0.1, **options):
    xs = np.cumsum([0, *spans]).tolist()
    walls = [floors.wall((x, 0), (x, 6)) for x in xs]
    return floors.floor(shapely.box(-edge, 0, xs[-1] + edge, 6), 0.2, walls=walls, **options)


def per_width(run, start, end, y=1.0):
    return run.span(y, start, end) / run.layout.sections[run.sections(y, start, end)[0]].cut.width


def test_four_spans_on_walls_follow_the_table():
    run = Analysed(on_walls(4.2, 4.2, 4.2, 4.2), "coefficients")
    assert per_width(run, 0, 4.2) == approx(LOAD * 16 * np.array([0, 1 / 11, 1 / 10]), abs=1)
    assert per_width(run, 4.2, 8.4) == approx(LOAD * 16 * np.array([1 / 11, 1 / 16, 1 / 11]))
    for near, face, factor in ((3.9, 4.1, 1.15), (0.3, 0.1, 1.0), (4.5, 4.3, 1.0)):
        shear, station = run.shear(near, 1)
        assert shear == approx(LOAD * (factor * 2 - abs(station - face)))


def test_nothing_sags_across_the_strips():
    run = Analysed(on_walls(4.2, 4.2), "coefficients")
    across = [run.layout.strips[s.strip].direction == "y" for s in run.layout.sections]
    assert any(across)
    assert not run.demands.sagging[across].any()


def test_a_point_load_does_sag_across_them():
    run = Analysed(on_walls(4.2, 4.2, loads=[Load("live", shapely.Point(2, 3), 5e4, "")]), "efm")
    across = [run.layout.strips[s.strip].direction == "y" for s in run.layout.sections]
    assert run.demands.sagging[across].max() > 5e3


def test_a_negative_moment_takes_the_mean_of_the_clear_spans():
    run = Analysed(on_walls(4.2, 4.8), "coefficients")
    assert per_width(run, 0, 4.2)[2] == approx(LOAD * 4.3**2 / 9)
    assert per_width(run, 4.2, 9)[:2] == approx([LOAD * 4.3**2 / 9, LOAD * 4.6**2 / 11])


def test_short_spans_take_a_twelfth():
    assert per_width(Analysed(on_walls(3, 3), "coefficients"), 0, 3)[2] == approx(
        LOAD * 2.8**2 / 12
    )


@pytest.mark.parametrize("method", ["coefficients", "efm"])
def test_a_concrete_edge_beam_restrains_the_end(method):
    run = Analysed(floors.on_beams((3.6, 3.6), (9,), 0.2, depth=0.8), method)
    assert per_width(run, 0, 3.6, y=4.5)[0] == approx(LOAD * 3.3**2 / 24, abs=LOAD * 0.05**2 / 2)


def test_a_continuous_strip_has_the_whole_live_load_in_patterns():
    run = Analysed(on_walls(4.2, 4.2), "efm")
    reaction = (3 / 8 * DEAD + 7 / 16 * LIVE) * 4.2
    at_face = LOAD * (4.2**2 / 8 - 5 / 8 * 4.2 * 0.1 + 0.1**2 / 2)
    assert per_width(run, 0, 4.2)[1:] == approx([reaction**2 / 2 / LOAD, at_face], rel=5e-3)


def test_a_single_span_with_overhangs():
    run = Analysed(on_walls(5, edge=1.1), "efm")
    assert per_width(run, 0, 5)[1] == approx(LOAD * 25 / 8 - DEAD * 1.1**2 / 2, rel=1e-3)
    assert per_width(run, 5, 7)[0] == approx(LOAD / 2, rel=2e-3)
