"""A real process, stopped by Ctrl-C or by a disk that fills."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from sample_models.builder import base_model

resource = pytest.importorskip("resource", reason="process groups and limits are POSIX")
ROOT = Path(__file__).parents[2]


def start(*arguments, **options):
    command = [sys.executable, "-m", "ifcslab", "design", *map(str, arguments)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(command, cwd=ROOT, text=True, **pipes, **options)


def test_ctrl_c_ends_the_run_with_one_line_and_no_file(tmp_path):
    def at_a_terminal():
        os.setsid()
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # a background job inherits it ignored

    options = ("-o", tmp_path / "out", "--jobs", 2)
    process = start("sample_models/office.ifc", *options, preexec_fn=at_a_terminal)
    assert process.stdout.readline() == "Designing 4 floors...\n"
    os.killpg(process.pid, signal.SIGINT)
    _, said = process.communicate()  # a worker that lived on would hold the pipes open
    assert (process.returncode, said.count("\n")) == (130, 1)
    assert list(tmp_path.iterdir()) == []


def test_a_disk_that_fills_leaves_the_last_outputs_as_they_were(tmp_path):
    model = base_model(bays=(1, 1)).write(tmp_path / "a.ifc")
    (tmp_path / "results.json").write_text("old")

    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))

    quiet = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}
    process = start(model, "-o", tmp_path, preexec_fn=little_room, env=quiet)
    _, said = process.communicate()
    assert process.returncode == 2
    assert said.startswith(f"ifcslab: Cannot write {tmp_path / 'a.designed.ifc'}")
    assert {path.name for path in tmp_path.iterdir()} == {"a.ifc", "results.json"}
    assert (tmp_path / "results.json").read_text() == "old"
