"""Builds the wheel, installs it alone in a new environment, and runs it outside the checkout."""

import json
import os
import shutil
import subprocess
import tempfile
import venv
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        venv.create(folder / "env", with_pip=True)
        scripts = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
        environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}

        def run(program, *arguments):
            subprocess.run([scripts / program, *arguments], cwd=folder, env=environment, check=True)

        pip = ("python", "-m", "pip", "--quiet", "--disable-pip-version-check")
        run(*pip, "wheel", "--no-deps", "--wheel-dir", folder, ROOT)
        [wheel] = folder.glob("*.whl")
        _require_every_file(wheel)
        run(*pip, "install", "--no-compile", wheel)
        for suffix in ("ifc", "toml"):
            shutil.copy(ROOT / "sample_models" / f"office.{suffix}", folder)
        options = ("--basis", "office.toml", "--storey", "Level 1", "-o", "out")
        run("ifcslab", "design", "office.ifc", *options)
        status = json.loads((folder / "out" / "results.json").read_text())["status"]
        if status != "pass":
            raise SystemExit(f"Installed from the wheel, a floor of the demo is {status}.")


def _require_every_file(wheel):
    files = (path for path in (ROOT / "ifcslab").rglob("*") if path.is_file())
    wanted = {path.relative_to(ROOT).as_posix() for path in files if path.suffix != ".pyc"}
    with zipfile.ZipFile(wheel) as archive:
        if missing := sorted(wanted - set(archive.namelist())):
            raise SystemExit(f"The wheel lacks {', '.join(missing)}.")


if __name__ == "__main__":
    main()
