import errno
import os

import pytest

from ifcslab.model.errors import IfcslabError
from ifcslab.pipeline.outputs import write_all


@pytest.mark.parametrize(
    ("error", "raised"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), IfcslabError),
        (KeyboardInterrupt(), KeyboardInterrupt),
    ],
)
def test_a_failure_in_the_second_file_leaves_both_as_they_were(
    tmp_path, monkeypatch, error, raised
):
    (tmp_path / "a").write_bytes(b"old")
    errors = iter([None, error])

    def flush(descriptor):
        if failure := next(errors):
            raise failure

    monkeypatch.setattr(os, "fsync", flush)
    with pytest.raises(raised):
        write_all({tmp_path / "a": b"new", tmp_path / "b": b"new"}, [])
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"a": b"old"}


@pytest.mark.parametrize("way", ["model.ifc", "new/../model.ifc", "symbolic", "hard"])
def test_no_path_to_an_input_is_written(tmp_path, way):
    model = tmp_path / "model.ifc"
    model.write_bytes(b"model")
    try:
        (tmp_path / "symbolic").symlink_to(model)
        (tmp_path / "hard").hardlink_to(model)
    except OSError:
        pytest.skip("this system makes no links")
    with pytest.raises(IfcslabError, match="is an input"):
        write_all({tmp_path / way: b"design"}, [model])
    assert model.read_bytes() == b"model"


@pytest.mark.parametrize(
    ("target", "said"), [("file/a", "is not a folder"), ("folder", "not a plain file")]
)
def test_a_place_that_cannot_take_a_file_is_refused(tmp_path, target, said):
    (tmp_path / "file").touch()
    (tmp_path / "folder").mkdir()
    with pytest.raises(IfcslabError, match=said):
        write_all({tmp_path / target: b""}, [])
