"""Bad input gets one message and exit 2; a fault of our own, exit 3."""

import pytest
from runs import run

from ifcslab.cli import commands
from sample_models.builder import base_model


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = base_model(bays=(1, 1)).text()
    files = {
        "a.ifc": text,
        "cut.ifc": text[:2000],
        "notes.ifc": "Not a model.",
        "bare.toml": "[loads]\nlive = 80",
        "weak.toml": '[concrete]\nstrength = "30 psi"',
        "key.toml": '[loads]\nlife = "2 kPa"',
        "syntax.toml": "[loads]\nlive = 2 kPa",
        "former.toml": '[voided]\nformer = "BD281"',
        "results.json": "",
    }
    for name, content in files.items():
        (tmp_path / name).write_text(content)
    yield
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == files


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("design missing.ifc", "missing.ifc"),
        ("inspect missing.ifc --json", "missing.ifc"),
        ("init missing.ifc", "missing.ifc"),
        ("design .", "not a file"),
        ("design notes.ifc", "notes.ifc is not an IFC file"),
        ("design cut.ifc", "cut.ifc is cut short"),
        ("design a.ifc --context notes.ifc", "notes.ifc is not an IFC file"),
        ("design a.ifc --basis missing.toml", "missing.toml"),
        ("design a.ifc --basis a.ifc", "a.ifc is not a basis"),
        ("design a.ifc --basis bare.toml", 'write "80 kPa" or "80 psf"'),
        ("design a.ifc --basis weak.toml", "the range is 10 to 150 MPa"),
        ("design a.ifc --basis key.toml", "Did you mean live?"),
        ("design a.ifc --basis syntax.toml", 'live = "2 kPa"'),
        ("design a.ifc --basis former.toml", "BD280"),
        ("design a.ifc --code ec2", "aci318-19"),
        ("design a.ifc --storey Attic", "Ground, Level 1"),
        ("design a.ifc -o a.ifc", "is not a folder"),
        ("design a.ifc --basis results.json -o .", "is an input"),
        ("inspect a.ifc --plans a.ifc", "is not a folder"),
        ("init a.ifc -o a.ifc", "is an input"),
        ("init a.ifc -o bare.toml", "exists already"),
    ],
)
def test_bad_input_gets_one_line_with_the_cure_and_nothing_is_written(arguments, said):
    done = run(*arguments.split())
    assert (done.exit_code, done.stdout) == (2, "")
    [line] = done.stderr.splitlines()
    assert said in line


@pytest.mark.parametrize("arguments", ["", "design", "design a.ifc --jobs 0", "desing a.ifc"])
def test_bad_usage_exits_2(arguments):
    done = run(*arguments.split())
    assert (done.exit_code, done.stdout) == (2, "")
    assert "Usage:" in done.stderr


@pytest.mark.parametrize(
    ("error", "code", "said"),
    [(ZeroDivisionError("zero"), 3, "fault in ifcslab"), (KeyboardInterrupt(), 130, "Interrupted")],
)
def test_a_run_that_breaks_off_says_so_in_one_line(monkeypatch, error, code, said):
    def fail(*arguments):
        raise error

    monkeypatch.setattr(commands, "designed", fail)
    done = run("design", "a.ifc")
    [line] = done.stderr.splitlines()
    assert done.exit_code == code
    assert said in line
