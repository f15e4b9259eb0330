import pytest

from ifcslab.basis import Basis
from ifcslab.model.criteria import CARBON
from ifcslab.model.errors import IfcslabError

BALL = {"width": "270 mm", "spacing": "300 mm", "least_slab": "340 mm", "shear_factor": 0.55}


def criteria(tables, storey=None):
    return Basis(tables).criteria(storey, "si")


def test_a_former_with_no_height_is_a_sphere():
    former = criteria({"voided": {"custom": BALL}}).own_former
    assert (former.height, former.pitch, former.shear_factor) == pytest.approx((0.27, 0.3, 0.55))
    assert former.volume == pytest.approx(10.306e-3, rel=1e-4)


@pytest.mark.parametrize("volume", ["8 L", "0,008 m³", "488.19 in3", "0.28252 cu ft"])
def test_a_volume_is_read_in_any_unit(volume):
    custom = BALL | {"height": "160 mm", "volume": volume}
    assert criteria({"voided": {"custom": custom}}).own_former.volume == pytest.approx(8e-3, 1e-4)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"shear_factor": None}, "needs width, spacing, least_slab and shear_factor"),
        ({"height": "160 mm"}, "needs the volume"),
        ({"spacing": "270 mm"}, "spacing must exceed width"),
        ({"least_slab": "250 mm"}, "least_slab must exceed height"),
        ({"volume": "20 L"}, "a volume of between"),
    ],
)
def test_a_former_that_cannot_exist_is_refused(change, said):
    with pytest.raises(IfcslabError, match=rf"voided\.custom .*{said}"):
        Basis({"voided": {"custom": BALL | change}})


def test_a_storeys_former_wins_whichever_kind_it_is():
    named, custom = {"voided": {"former": "BD280"}}, {"voided": {"custom": BALL}}
    found = criteria(custom | {"storeys": {"Roof": named}}, "Roof")
    assert (found.former, found.own_former) == ("BD280", None)
    found = criteria(named | {"storeys": {"Roof": custom}}, "Roof")
    assert (found.former, found.own_former.width) == ("auto", pytest.approx(0.27))


def test_rates_are_read_for_a_cubic_metre_a_kilogram_and_a_square_metre():
    cost = {"concrete": "$150/yd3", "steel": "0.9 per lb", "formwork": "6.5 per sq ft"}
    found = criteria({"cost": cost, "carbon": {"steel": "760 kg CO2e per tonne"}})
    rates = found.cost.concrete, found.cost.steel, found.cost.formwork
    assert rates == pytest.approx((196.19, 1.9842, 69.965), rel=1e-4)
    assert (found.carbon.steel, found.carbon.concrete) == pytest.approx((0.76, CARBON.concrete))


@pytest.mark.parametrize(
    ("cost", "said"),
    [
        ({"concrete": 200}, '"200 /m3" or "200 /yd3"'),
        ({"steel": "2 per m3"}, "wrong kind of unit"),
        ({"currency": "EUR", "concrete": "150 per m3"}, "needs steel, formers, formwork, coffers"),
    ],
)
def test_a_doubtful_rate_is_refused(cost, said):
    with pytest.raises(IfcslabError, match=said):
        Basis({"cost": cost})
