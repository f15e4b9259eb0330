import designs
import floors
import numpy as np
import pytest
import shapely

from ifcslab.analysis.plate.cracked import crack
from ifcslab.design.deflection.stiffness import slab_law
from ifcslab.model.units import PSI

SPAN, THICKNESS = 6.0, 0.22
ROOT = np.sqrt(28e6 / PSI) * PSI
YOUNG, GROSS = 57_000 * ROOT, THICKNESS**3 / 12


def strip(**choices):
    """Narrow, so that it bends as a beam, and with one size of bar from end to end."""
    walls = [floors.wall((x, 0), (x, 0.9), 0.02, 1e-3) for x in (0, SPAN)]
    floor = floors.floor(shapely.box(0, 0, SPAN, 0.9), THICKNESS, walls=walls)
    return designs.trial(floor, bars=floors.BARS[2:3], **choices)


def by_hand(trial, load, law, cracked_by=None):
    """Virtual work along the span."""
    area = sum(run.area for run in trial.bars.runs if run.layer == ("bottom", "x"))
    depth, steel = THICKNESS - 0.028, 29e6 * PSI / YOUNG * area
    axis = np.sqrt(steel**2 + 2 * steel * depth) - steel
    cracked = axis**3 / 3 + steel * (depth - axis) ** 2
    x = (np.arange(2000) + 0.5) / 4000 * SPAN
    moment = x * (SPAN - x) / 2
    share = 7.5 * ROOT * THICKNESS**2 / 6 / ((cracked_by or load) * moment)
    inertia = {
        "aci318-14": np.where(share < 1, cracked + share**3 * (GROSS - cracked), GROSS),
        "aci318-19": np.where(
            share < 1.5, cracked / (1 - (share / 1.5) ** 2 * (1 - cracked / GROSS)), GROSS
        ),
    }[law]
    return SPAN * np.mean(load * moment * x / 2 / (YOUNG * inertia))


@pytest.mark.parametrize("code", ["aci318-14", "aci318-19"])
def test_a_cracked_strip_matches_the_hand_integration(code):
    trial = strip(code=code)
    dead, total = 24e3 * THICKNESS + 1e3, 24e3 * THICKNESS + 4e3
    full = by_hand(trial, total, code)
    starts = by_hand(trial, dead, code), by_hand(trial, dead, code, total)
    later = max(2 * (start + (full - start) / 4) + full - start for start in starts)
    [bay] = trial.service.deflections
    assert bay.elastic == pytest.approx(5 * total * SPAN**4 / (384 * YOUNG * GROSS), rel=0.01)
    assert full > 1.5 * bay.elastic
    assert bay.long_term == pytest.approx(later, rel=0.02)
    assert bay.limit == pytest.approx(SPAN / 240, rel=0.01)


def test_it_meets_the_elastic_deflection_as_the_load_falls():
    trial = strip()
    solver, law = trial.solver, slab_law(trial.setting, trial.solver, trial.bars)
    elastic = solver.deflection(solver.service.sum(axis=1)).max()
    ratios = [
        solver.deflection(
            crack(solver, law, np.empty(0), share * solver.forces.sum(axis=1))[1]
        ).max()
        / (share * elastic)
        for share in (1.0, 0.7, 0.5, 0.3)
    ]
    assert ratios == sorted(ratios, reverse=True)
    assert ratios[0] > 2
    assert ratios[-1] == pytest.approx(1.0)


def test_a_slab_under_the_table_passes_by_its_computed_deflection():
    design = designs.solid(floors.grid((7, 7), (7, 7), 0.21, 0.6, live=1e3))  # the table: 213 mm
    assert {entry.status for entry in design.deflections} == {"pass"}
    assert not designs.named(design, "minimum-thickness")
    assert all(entry.long_term < entry.limit for entry in design.deflections)


def test_an_excess_on_a_slab_that_meets_the_table_is_a_warning():
    floor = floors.grid((7, 7), (7, 7), 0.22, 0.6, live=10e3)
    design = designs.solid(floor)
    assert all(
        entry.long_term > entry.limit and entry.status == "pass" for entry in design.deflections
    )
    assert any("thickness table" in warning.message for warning in design.warnings)
    thinner = designs.solid(floors.grid((7, 7), (7, 7), 0.21, 0.6, live=10e3))
    assert {check.status for check in designs.named(thinner, "deflection")} == {"fail"}


def test_the_limits_come_from_the_basis():
    floor = floors.grid((7, 7), (7, 7), 0.21, 0.6, live=1e3)
    for strict in ({"live_deflection_limit": 9000}, {"long_term_deflection_limit": 2000}):
        assert designs.named(designs.solid(floor, **strict), "deflection")[0].status == "fail"


def test_a_cantilever_is_judged_by_its_own_length():
    walls = [floors.wall((x, 0), (x, 10)) for x in (0, 4)]
    design = designs.solid(floors.floor(shapely.box(-0.1, 0, 7.1, 10), 0.2, walls=walls))
    [check] = designs.named(design, "deflection")
    assert (check.status, check.capacity) == ("fail", pytest.approx(3 / 240, rel=0.01))
    assert check.at[0] == pytest.approx(7.1)
    assert "overhang" in check.message


def test_a_thick_slab_does_not_excuse_shallow_beams():
    design = designs.solid(floors.on_beams((11,), (3,), 0.15, depth=0.45, live=5e3))
    assert any(c.status == "fail" and "with its beams" in c.message for c in design.checks)
