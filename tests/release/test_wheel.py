import json
import os
import shutil
import sys
import zipfile
from pathlib import Path

import pytest

from outside import overlay_environment, run

ROOT = Path(__file__).parents[2]
PIP = "-m", "pip", "--disable-pip-version-check"
OFFLINE = "--no-deps", "--no-index", "--no-build-isolation"
RICHTERS_GAS = "N2=0.178", "CO=0.262", "CO2=0.300", "H2=0.252", "O2=0.008"


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, *PIP, "wheel", *OFFLINE, "--wheel-dir", folder, ROOT)
    return next(folder.glob("*.whl"))


def test_the_wheel_holds_only_our_own_packages(wheel):
    names = zipfile.ZipFile(wheel).namelist()
    assert [name for name in names if not name.startswith("fluidbase")] == []
    assert {"fluidbase/py.typed", "fluidbase/server/page/index.html"} <= set(names)
    if os.name == "posix" and shutil.which("cc"):
        folders = {name.partition("/_compiled.")[0] for name in names if name.endswith(".so")}
        assert folders == {"fluidbase/kernel", "fluidbase_mixtures", "fluidbase_oils"}
    assert wheel.stat().st_size < 15e6


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_an_installation_runs_outside_the_checkout(way, wheel, tmp_path):
    if way == "git" and not (ROOT / ".git").exists():
        pytest.skip("this is no git checkout")
    python = overlay_environment(tmp_path / "venv", with_checkout=False)
    home = {key: value for key, value in os.environ.items() if key in ("PATH", "SYSTEMROOT")}
    # The install from git finds no compiler.
    home |= {"HOME": str(tmp_path), "LOCALAPPDATA": str(tmp_path), "CC": "no-such-compiler"}
    origin = wheel if way == "wheel" else f"git+{ROOT.as_uri()}"
    run(python, *PIP, "install", *OFFLINE, "--ignore-installed", origin, env=home)

    def fluidbase(*arguments):
        return json.loads(run(python.with_name("fluidbase"), *arguments, "--json", cwd=tmp_path, env=home))

    assert str(tmp_path) in run(
        python, "-c", "import fluidbase_seed as s; print(s.__file__)", cwd=tmp_path, env=home
    )
    assert fluidbase("get", "water", "-T", "20degC")["density"]["value"] == pytest.approx(998.21, abs=0.005)
    gas = fluidbase("mix", *RICHTERS_GAS, "--basis", "volume", "-T", "20degC", "--rule", "zipperer")
    assert gas["kinematic_viscosity"]["value"] == pytest.approx(14.1e-6, rel=0.01)
    if os.name == "posix":
        kernel = "compiled" if way == "wheel" and shutil.which("cc") else "NumPy"
        assert f"({kernel} kernel)" in run(python.with_name("fluidbase"), "--version", cwd=tmp_path, env=home)
    assert fluidbase("db")["location"].startswith(str(tmp_path))
