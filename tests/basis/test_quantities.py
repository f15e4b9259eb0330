import random

import pytest

from ifcslab.basis.bars import read_bars
from ifcslab.basis.quantities import Kind, read_quantity
from ifcslab.basis.tables import AREA_LOAD, COVER, LINE_LOAD, STRENGTH, UNIT_WEIGHT

SPAN = Kind("a span", 1, 30, ("8 m", "25 ft"))


# Conversion factors from NIST Special Publication 811, appendix B.
@pytest.mark.parametrize(
    ("typed", "kind", "si"),
    [
        ("2,5 kN/m²", AREA_LOAD, 2500),
        ("2.5KN/m2", AREA_LOAD, 2500),
        ("2.5 kN / m^2", AREA_LOAD, 2500),
        ("2.5 kN·m⁻²", AREA_LOAD, 2500),
        ("2,500 kPa", AREA_LOAD, 2500),
        ("2 500 Pa", AREA_LOAD, 2500),
        ("100 PSF", AREA_LOAD, 4788.026),
        ("100 lbs/sq ft", AREA_LOAD, 4788.026),
        ("100 lb/ft²", AREA_LOAD, 4788.026),
        ("0.1 ksf", AREA_LOAD, 4788.026),
        ("250 kg/m2", AREA_LOAD, 2451.6625),
        ("0 psf", AREA_LOAD, 0),
        ("4,000 psi", STRENGTH, 27.57903e6),
        ("4.000 psi", STRENGTH, 27.57903e6),
        ("4,000.0 psi", STRENGTH, 27.57903e6),
        ("4.000,0 psi", STRENGTH, 27.57903e6),
        ("4'000 psi", STRENGTH, 27.57903e6),
        ("4 KSI", STRENGTH, 27.57903e6),
        ("30\u00a0N/mm²", STRENGTH, 30e6),
        ("30 mpa", STRENGTH, 30e6),
        ("3e7 Pa", STRENGTH, 30e6),
        ("３０ ＭＰａ", STRENGTH, 30e6),
        ("150 pcf", UNIT_WEIGHT, 23563.1),
        ("2400 kg/m³", UNIT_WEIGHT, 23535.96),
        ("1,500 plf", LINE_LOAD, 21890.85),
        ('3/4"', COVER, 0.01905),
        ("¾ in", COVER, 0.01905),
        ("1½ in.", COVER, 0.0381),
        ("1-1/2 inches", COVER, 0.0381),
        (".75 in", COVER, 0.01905),
        ("1.125 in", COVER, 0.028575),
        ("30'-6\"", SPAN, 9.2964),
        ("30’ 6 1/2”", SPAN, 9.3091),
        ("30 ft 6 in", SPAN, 9.2964),
        ("30'", SPAN, 9.144),
    ],
)
def test_reads_what_engineers_type(typed, kind, si):
    assert read_quantity(typed, kind) == pytest.approx(si, rel=1e-5)


@pytest.mark.parametrize(
    ("typed", "kind", "said"),
    [
        ("30 psi", STRENGTH, "10 to 150 MPa (1450 to 21800 psi)"),
        (4000, STRENGTH, 'write "4000 psi"'),
        ("30", STRENGTH, 'write "30 MPa"'),
        ("1,500 psf", AREA_LOAD, "decimals or thousands"),
        ("1 ton/m2", AREA_LOAD, "2000 lb"),
        ("-2 kPa", AREA_LOAD, "not plausible"),
        ("2 kN/m", AREA_LOAD, "wrong kind of unit"),
        ("2 furlongs", COVER, "not known"),
        ("1.2.3 kPa", AREA_LOAD, "cannot be read"),
        ("1/0 in", COVER, "not plausible"),
        ("nan kPa", AREA_LOAD, "a number and a unit"),
        (True, AREA_LOAD, "in quotes"),
    ],
)
def test_says_what_is_wrong(typed, kind, said):
    with pytest.raises(ValueError) as error:
        read_quantity(typed, kind)
    assert said in str(error.value)


def test_any_text_is_read_within_the_range_or_refused():
    pieces = [*"0123456789.,/ '\"-^*()e²", "kN", "m", "psf", "kPa", "in", "ft", "nan", "inf"]
    chance = random.Random(1)
    for _ in range(3000):
        typed = "".join(chance.choices(pieces, k=chance.randint(1, 6)))
        try:
            assert AREA_LOAD.admits(read_quantity(typed, AREA_LOAD))
        except ValueError as error:
            assert str(error).startswith(("is ", "has ", "must ", "needs ")), typed


def test_bars_come_sorted_with_their_nominal_areas():
    bars = read_bars(["#5", "No. 4", "ø12", "12 mm", "T20"])
    assert [bar.name for bar in bars] == ["Ø12", "#4", "#5", "Ø20"]
    assert [bar.area * 1e6 for bar in bars] == pytest.approx([113.1, 129, 200, 314.2], abs=0.1)
