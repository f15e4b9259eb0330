import re
import tomllib
from dataclasses import replace

import pytest
from lxml import etree
from outcomes import outcome

from ifcslab.basis import Basis
from ifcslab.basis.defaults import DEFAULTS
from ifcslab.basis.reading import _keys
from ifcslab.basis.tables import Document
from ifcslab.report.plans import plans
from ifcslab.report.template import basis_template
from sample_models.builder import base_model

FILE = base_model(bays=(1, 1)).file
AWKWARD = '../<b>"A"&\\ \x1b[31m\n混'


def test_a_plan_shows_each_column_and_keeps_a_name_as_text():
    [(name, svg)] = plans(outcome(FILE, name=AWKWARD).floors).items()
    root = etree.fromstring(svg)
    assert name == "01-b-A-31m-混.svg"
    assert root.findtext("{*}text") == '../<b>"A"&\\ \ufffd[31m 混'
    assert len(root.findall("{*}path[@fill='#000']")) == 4 + 1  # and the legend's
    pointed = {title.text.split()[-1] for title in root.findall("{*}path/{*}title")}
    assert pointed == {column.GlobalId for column in FILE.by_type("IfcColumn")}


def uncommented(text):
    return tomllib.loads(re.sub(r"(?m)^# ", "", text))


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_template_states_nothing_until_uncommented_and_then_the_defaults(units):
    text = basis_template(replace(outcome(FILE).building, units=units), [AWKWARD])
    silent, stated = Basis(tomllib.loads(text)), Basis(uncommented(text))
    for key, default in DEFAULTS.items():
        assert not silent.setting(key, None, units).stated
        assert stated.setting(key, None, units).stated
        assert stated.setting(key, None, units).value == pytest.approx(default.value(units))
    assert stated.space_load("live", None, AWKWARD)


def test_the_template_offers_every_key_that_is_acted_on():
    text = basis_template(outcome(FILE).building, ["Room"])
    keys = {key[-1] for key in _keys(Document, ()) if not {"prestress", "lateral"} & set(key)}
    assert {key for key in keys if not re.search(rf"\b{key}\b", text)} == set()
