from pathlib import Path

import pytest

import sample_models
from sample_models.generate import SAMPLES

FOLDER = Path(sample_models.__file__).parent


@pytest.mark.parametrize("stem", SAMPLES)
def test_the_committed_sample_is_what_the_script_makes(stem):
    committed = (FOLDER / f"{stem}.ifc").read_text("ascii")
    assert committed.splitlines() == SAMPLES[stem]().text().splitlines()


def test_no_sample_is_left_without_its_script():
    assert {path.stem for path in FOLDER.glob("*.ifc")} == set(SAMPLES)
