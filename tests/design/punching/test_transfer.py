import math
from dataclasses import replace

from connections import Joint, centred, slab
from floors import column
from pytest import approx

from ifcslab.model.units import KSI

JOINT = Joint(centred(0.5), depth=0.2, shear=500e3, moment_y=100e3, above_bars=0.04)


def test_an_interior_column_transfers_three_fifths_by_flexure():
    along_x, along_y = JOINT.transfer()
    assert (along_x.hogging, along_x.sagging, along_y.hogging) == approx((60e3, 0, 0), abs=1e-6)
    assert along_x.band == approx((-0.61, 0.61))
    assert along_x.width == approx(0.5 + 3 * 0.24)


def test_the_band_stops_at_an_edge_and_the_moment_is_taken_about_the_section():
    along_x, along_y = JOINT.transfer(outline=slab(west=0.25), shear=200e3)
    centroid = 0.35 - 0.6**2 / 1.9
    share = 1 / (1 + 2 / 3 * math.sqrt(0.6 / 0.7))
    assert along_x.hogging == approx(share * (100e3 - 200e3 * centroid))
    assert along_y.band == approx((-0.25, 0.61))


def test_a_pinned_edge_column_makes_the_slab_sag():
    along_x, _ = JOINT.transfer(outline=slab(west=0.25), moment_y=0)
    assert along_x.hogging == 0 < along_x.sagging


def test_a_drop_widens_the_band_and_a_small_cap_does_not():
    assert JOINT.transfer(thickenings=((centred(2.2), 0.35),))[0].width == approx(0.5 + 1.05)
    assert JOINT.transfer(thickenings=((centred(0.9), 0.35),))[0].width == approx(0.5 + 0.72)


def test_a_wide_cap_that_is_short_of_a_sixth_of_the_span_does_not_widen_it():
    joint = replace(JOINT, thickenings=((centred(2.2), 0.35),))
    assert joint.transfer(columns=(column(6.6, 0),))[0].width == approx(0.5 + 1.05)
    assert joint.transfer(columns=(column(7.0, 0),))[0].width == approx(0.5 + 0.72)


def test_the_least_top_steel_is_only_of_318_19_and_only_under_high_shear():
    least = 5 * 500e3 / 0.2 * 1.22 / (0.75 * 40 * 60 * KSI)
    assert JOINT.transfer()[0].least_steel == approx(least)
    assert JOINT.transfer(shear=300e3)[0].least_steel == 0
    assert JOINT.transfer(code="aci318-14")[0].least_steel == 0
