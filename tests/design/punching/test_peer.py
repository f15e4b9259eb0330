"""Generated connections against wthisj, which works in kips and inches."""

import random

import numpy as np
import pytest
from connections import FAR, Joint, centred, slab
from shapely import box

from ifcslab.model.units import INCH, KIP, KSI

wthisj = pytest.importorskip("wthisj")


@pytest.mark.parametrize("seed", range(36))
def test_the_peak_stress_agrees_within_one_percent(seed):
    rng = random.Random(seed)
    condition = ["I", "N", "S", "E", "W", "NE", "NW", "SE", "SW"][seed % 9]
    width, breadth, depth = rng.uniform(12, 30), rng.uniform(12, 30), rng.uniform(6, 14)
    over_x, over_y = (rng.choice([0, rng.uniform(0, depth / 2)]) for _ in range(2))
    shear, moment_x, moment_y = rng.uniform(30, 150), rng.uniform(-900, 900), rng.uniform(-900, 900)
    peer = wthisj.PunchingShearSection(
        width, breadth, depth, condition, over_x, over_y, PATCH_SIZE=0.05
    )
    to_edge = {"W": width / 2 + over_x, "S": breadth / 2 + over_y}
    to_edge |= {"E": to_edge["W"], "N": to_edge["S"]}
    outline = slab(*(to_edge[side] * INCH if side in condition else FAR for side in "WSEN"))
    if condition == "I" and seed:
        x, y = width / 2 + rng.uniform(8, 20), rng.uniform(-15, 5)
        peer.add_opening(x, y, 14, 12)
        outline = outline.difference(box(*(v * INCH for v in (x, y, x + 14, y + 12))))
    joint = Joint(centred(width * INCH, breadth * INCH), depth * INCH, shear * KIP, outline=outline)
    ours = joint.about_centroid(moment_x * KIP * INCH, moment_y * KIP * INCH).check()

    # wthisj applies γv after it has turned a skew section, to moments that γv was not found for.
    along_x, along_y = (
        np.ptp(peer.perimeter[f"{a}_start"] + peer.perimeter[f"{a}_end"]) for a in "xy"
    )
    moment_x *= 1 - 1 / (1 + 2 / 3 * (along_y / along_x) ** 0.5)
    moment_y *= 1 - 1 / (1 + 2 / 3 * (along_x / along_y) ** 0.5)
    stresses = peer.solve(-shear, moment_x, moment_y, 1, 1, consider_ecc=False, verbose=False)

    assert ours.stress / KSI == pytest.approx(stresses["v_total"].abs().max(), rel=0.01)
    assert ours.perimeter / INCH == pytest.approx(stresses["length"].sum(), rel=0.01)
