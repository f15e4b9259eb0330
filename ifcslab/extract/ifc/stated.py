"""Area loads stated in the properties of a storey, a space or a slab."""

from ifcslab.extract.ifc.measures import Entity, Measures, nominal, properties
from ifcslab.model.floor import LoadCase
from ifcslab.model.units import KPA, PSF, Pascals

_NAMES: dict[LoadCase, tuple[str, ...]] = {
    "live": (
        "loadbearingcapacity",
        "liveload",
        "designliveload",
        "imposedload",
        "nutzlast",
        "verkehrslast",
        "chargedexploitation",
        "sobrecargadeuso",
        "veranderlijkebelasting",
    ),
    "dead": ("superimposeddeadload", "superimposeddead", "sdl", "ausbaulast", "cargamuerta"),
    "snow": ("snowload", "schneelast"),
}
LIGHTEST: Pascals = 0.1 * KPA
HEAVIEST: Pascals = 100 * KPA


def stated_loads(product: Entity, measures: Measures) -> tuple[tuple[LoadCase, Pascals], ...]:
    found = properties(product)
    loads = []
    for case, names in _NAMES.items():
        values = (_pressure(found[name], measures) for name in names if name in found)
        if value := next(filter(None, values), None):
            loads.append((case, value))
    return tuple(loads)


def _pressure(single: Entity, measures: Measures) -> Pascals | None:
    """A number that makes no sense in the project's unit is in the one that engineers use."""
    value, written = measures.value(single), nominal(single)
    if value is None or not isinstance(written, int | float):
        return None
    customary = written * (PSF if measures.system == "us" else KPA)
    measured = single.Unit or single.NominalValue.is_a().endswith("Measure")
    readings = (value, customary, written) if measured else (customary, value)
    return next((reading for reading in readings if LIGHTEST <= reading <= HEAVIEST), None)
