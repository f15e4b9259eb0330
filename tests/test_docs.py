"""The manual against the product."""

import re
import tomllib
from pathlib import Path

import pytest
import typer.main
from meshes import detailed, parsed
from schema import SCHEMA

import ifcslab
from ifcslab.basis.reading import _keys
from ifcslab.basis.tables import Storey
from ifcslab.cli import app
from ifcslab.model.check import CHECK_NAMES
from ifcslab.model.criteria import CARBON, COST

ROOT = Path(__file__).parents[1]


def page(name):
    return (ROOT / "docs" / f"{name}.md").read_text("utf-8")


def example(name, language):
    return re.search(rf"(?s)```{language}\n(.*?)```", page(name))[1]


def unmentioned(names, text):
    return {name for name in names if not re.search(rf"`[^`\n]*{re.escape(name)}\b", text)}


@pytest.mark.parametrize(
    "path", [ROOT / "README.md", *ROOT.glob("docs/*.md")], ids=lambda p: p.name
)
def test_links_lead_somewhere(path):
    links = re.findall(r"\]\((?!http)([^)#]+)", path.read_text("utf-8"))
    assert [link for link in links if not (path.parent / link).exists()] == []


def test_the_listed_checks_are_the_products():
    listed = re.findall(r"(?m)^\| `([a-z-]+)` \|", page("results").partition("### Checks")[2])
    assert listed == list(CHECK_NAMES)


def test_every_key_of_the_results_is_explained():
    records = [SCHEMA, *SCHEMA["$defs"].values()]
    keys = {key for record in records for key in record.get("properties", ())}
    assert unmentioned(keys, page("results")) == set()


def test_every_key_of_the_basis_is_explained():
    keys = {".".join(key) for key in _keys(Storey, ()) if "*" not in key}
    assert unmentioned(keys, page("basis")) == set()


def test_the_listed_rates_are_the_defaults():
    for key, carbon in vars(CARBON).items():
        assert re.search(rf"`{key}` \|.*\| {carbon:g} \| {getattr(COST, key):g} \|", page("basis"))


def test_the_example_basis_is_read():
    basis = ifcslab.Basis(tomllib.loads(example("basis", "toml")))
    assert basis.setting("loads.live", "Roof terrace", "si").value == 1000


def test_every_option_and_public_name_is_explained():
    commands = typer.main.get_command(app).commands.values()
    options = {min(p.opts, key=len) for c in commands for p in c.params if p.opts[0][0] == "-"}
    assert unmentioned(options, page("commands")) == set()
    assert unmentioned(ifcslab.__all__, page("python")) == set()


def test_every_property_that_is_written_is_explained():
    file = parsed(detailed()[1])
    sets = file.by_type("IfcPropertySet")
    ours = [p.Name for s in sets if s.Name.startswith("SlabDesign") for p in s.HasProperties]
    # SlabDesign_ShearSteel names its properties after places.
    names = {re.sub("^(Top|Bottom)[XY]|Label$", "", name) for name in ours if " at " not in name}
    assert unmentioned(names | {pset.Name for pset in sets}, page("ifc-output")) == set()
