import os
from pathlib import Path

import pytest

# The tests run in parallel, and threads within each would only contend.
os.environ.setdefault("OMP_NUM_THREADS", "1")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(scope="session")
def shared():
    """The folder of outside files beside the checkout. A test that needs it skips without it."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "models").is_dir():
        pytest.skip("the folder of outside models is not beside the checkout")
    return folder
