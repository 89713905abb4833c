"""The build hook that compiles the optional kernel. Without a compiler, the wheel is pure Python."""

import shutil
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The C files of each folder make one module `_compiled`. Beside each stands its place in the wheel.
FOLDERS = {
    "fluidbase/kernel": "fluidbase/kernel",
    "plugins/fluidbase_mixtures": "fluidbase_mixtures",
    "plugins/fluidbase_oils": "fluidbase_oils",
}
# Fused multiply-adds would round differently from NumPy.
FLAGS = ["/O2", "/fp:precise"] if sys.platform == "win32" else ["-O2", "-ffp-contract=off", "-fno-math-errno"]


def compile_folder(folder: Path, into: Path) -> Path:
    from setuptools import Distribution, Extension

    sources = sorted(map(str, folder.glob("*.c")))
    extension = Extension("_compiled", sources, py_limited_api=True, extra_compile_args=FLAGS)
    command: Any = Distribution({"ext_modules": [extension]}).get_command_obj("build_ext")
    command.build_lib = command.build_temp = str(into)
    command.ensure_finalized()
    command.run()
    return Path(command.get_ext_fullpath("_compiled"))


class KernelHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = Path(tempfile.mkdtemp())
        try:
            built = {one: compile_folder(Path(self.root, one), self._scratch / one) for one in FOLDERS}
        except Exception as error:  # whatever keeps it from compiling, NumPy can take its place
            self.app.display_warning(f"The kernel was not compiled, so NumPy will do its work: {error}")
            return
        if version == "editable":
            for folder, module in built.items():
                in_place = Path(self.root, folder, module.name)
                in_place.unlink(missing_ok=True)  # writing over it would crash a process that has it loaded
                shutil.copy(module, in_place)
            return
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        for folder, module in built.items():
            build_data["force_include"][str(module)] = f"{FOLDERS[folder]}/{module.name}"
        build_data.update(pure_python=False, tag=f"cp311-abi3-{platform}")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self._scratch, ignore_errors=True)
