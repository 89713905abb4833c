"""Runs fluidbase from this checkout, setting up a virtual environment in .venv first.

python3 run.py get water -T 20degC     any fluidbase command
python3 run.py test [PYTEST ARGUMENTS]  the tests
python3 run.py lint                     ruff, mypy and import-linter
python3 run.py docs                     the manual, as a site in build/site
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")
EXTRAS = {"test": "[test]", "lint": "[lint,server]", "serve": "[server]", "docs": "[docs]"}
BUILD_INPUTS = ("pyproject.toml", "constraints.txt", "fluidbase/kernel/*.[ch]", "plugins/*/*.c")
LINTERS = (["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"])


def install(extras: str) -> None:
    """Installs once for each set of extras, and again when the requirements change."""
    wanted = b"".join(path.read_bytes() for pattern in BUILD_INPUTS for path in sorted(ROOT.glob(pattern)))
    stamp = VENV / f"installed-{hashlib.sha256(wanted + f'{ROOT}{extras}'.encode()).hexdigest()[:16]}"
    if stamp.exists():
        return
    print("Setting up .venv; this takes a few minutes, once.", file=sys.stderr, flush=True)
    if not any(BIN.glob("pip*")):
        venv.create(VENV, with_pip=True)
    pip = [str(BIN / "python"), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "-c", "constraints.txt", "-e", f".{extras}"], cwd=ROOT, stdout=sys.stderr):
        sys.exit("The installation failed; pip's message is above.")
    stamp.touch()


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file is the one that an old Python may run)
        sys.exit("fluidbase needs Python 3.11 or newer.")
    task = arguments[0] if arguments else ""
    install(EXTRAS.get(task, ""))
    if task == "test":
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # the tests start many processes
        return subprocess.call(
            [
                str(BIN / "python"),
                "-m",
                "pytest",
                "-n",
                "auto",
                "--maxprocesses",
                "4",
                "--dist",
                "loadfile",
                *arguments[1:],
            ],
            cwd=ROOT,
        )
    if task == "docs":
        return subprocess.call([str(BIN / "python"), "tools/manual", *arguments[1:]], cwd=ROOT)
    if task == "lint":
        return max(subprocess.call([str(BIN / tool), *flags], cwd=ROOT) != 0 for tool, *flags in LINTERS)
    return subprocess.call([str(BIN / "python"), "-m", "fluidbase", *arguments])


if __name__ == "__main__":
    sys.exit(int(main(sys.argv[1:])))
