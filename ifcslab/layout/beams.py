"""The section of a beam together with the slab that acts as its flange."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon

from ifcslab.layout.supports import heading
from ifcslab.model.floor import Beam, Floor
from ifcslab.model.shapes import second_moments
from ifcslab.model.units import Metres, SquareMetres

# Near enough to judge whether a beam is stiff; the analysis uses the true moduli.
_MODULAR_RATIO = {"concrete": 1.0, "steel": 8.0, "masonry": 0.2, "timber": 0.4}


@dataclass(frozen=True)
class BeamSection:
    inertia: float  # m⁴, with the flange
    added_inertia: float  # what the beam adds to the plate, which has the flange already
    torsion: float  # m⁴, of the web
    area: SquareMetres  # outside the slab, for its weight
    fibres: tuple[Metres, Metres]  # from the centroid to the bottom and to the top


def beam_section(floor: Floor, beam: Beam) -> BeamSection:
    """A concrete beam is monolithic with the slab (ACI 318-19 8.4.1.8); others act alone."""
    if beam.substance != "concrete":
        depth = beam.top - beam.bottom
        inertia = beam.inertia or beam.width * depth**3 / 12
        return BeamSection(inertia, inertia, 0.0, beam.area or beam.width * depth, (depth / 2,) * 2)
    middle = shapely.get_coordinates(beam.axis.centroid)[0]
    slab = floor.region_at((middle[0], middle[1]))
    soffit = slab.top - slab.thickness
    top, bottom = max(beam.top, slab.top), min(beam.bottom, soffit)
    reach = min(max(top - slab.top, soffit - bottom), 4 * slab.thickness)
    left, right = (beam.width / 2 + _flange(floor, beam, side * reach) for side in (-1, 1))
    web = shapely.box(-beam.width / 2, bottom, beam.width / 2, top)
    whole = web.union(shapely.box(-left, soffit, right, slab.top))
    assert isinstance(whole, Polygon)
    inertia = second_moments(whole)[1]
    short, long = sorted((beam.width, top - bottom))
    covered = beam.axis.intersection(floor.outline.buffer(1e-3)).length / beam.axis.length
    return BeamSection(
        inertia=inertia,
        # The least share keeps a flush beam stable where it crosses an opening.
        added_inertia=max(
            inertia - covered * (left + right) * slab.thickness**3 / 12, inertia / 1e3
        ),
        torsion=(1 - 0.63 * short / long) * short**3 * long / 3,
        area=web.area - slab.thickness * _share_in_slab(floor, beam) * beam.width,
        fibres=(whole.centroid.y - bottom, top - whole.centroid.y),
    )


def relative_stiffness(floor: Floor, beam: Beam, slab_width: Metres) -> float:
    """αf: the beam's bending stiffness over that of a width of slab."""
    inertia = beam_section(floor, beam).inertia * _MODULAR_RATIO[beam.substance]
    return inertia / (slab_width * floor.thickness**3 / 12)


def _share_in_slab(floor: Floor, beam: Beam) -> float:
    return beam.footprint.intersection(floor.outline).area / beam.footprint.area


def _flange(floor: Floor, beam: Beam, reach: Metres) -> Metres:
    """The mean width of slab within that reach of the web: to its left, or right if negative."""
    along = heading(beam)
    out = np.sign(reach) * np.array([-along[1], along[0]])
    near = shapely.get_coordinates(beam.axis) + out * beam.width / 2
    band = Polygon([*near, *(near + out * abs(reach))[::-1]])
    return band.intersection(floor.outline).area / beam.axis.length if band.area > 1e-9 else 0.0
