"""Compiles libtscd into the package, as a plain shared library for ctypes."""
import re
import shutil
import sys
import sysconfig
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

HERE = Path(__file__).resolve().parent
ROOT = (
    HERE if (HERE / "lib").is_dir() else HERE.parents[1]
)  # a source archive carries its own copy


class BuildLibrary(build_ext):
    def get_ext_filename(self, fullname: str) -> str:
        return str(Path(*fullname.split("."))) + (
            ".dll" if sys.platform == "win32" else ".so"
        )

    def get_export_symbols(self, ext: Extension) -> list[str]:
        return []

    def build_extension(self, ext: Extension) -> None:
        """As one file, the library has no global names but its own."""
        names = ["system/one_file.h"] + sorted(
            path.relative_to(ROOT / "lib").as_posix()
            for path in ROOT.glob("lib/*/**/*.c")
            if path.parent.name != "mpi"
        )
        source = Path(self.build_temp, "tscd_one_file.c")
        source.parent.mkdir(parents=True, exist_ok=True)
        source.write_text("".join(f'#include "{name}"\n' for name in names))
        ext.sources = [str(source)]
        if self.compiler.compiler_type == "msvc":
            ext.extra_compile_args = ["/std:c11"]
        else:
            ext.extra_compile_args = [
                "-std=c99",
                "-O3",
                "-g0",
                "-ffp-contract=off",
                "-pthread",
            ]
            ext.extra_link_args = ["-pthread", "-lm"]
        super().build_extension(ext)


class SourcesToo(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        for folder in ("include", "lib"):
            shutil.copytree(ROOT / folder, Path(base_dir, folder), dirs_exist_ok=True)
        shutil.copy(ROOT / "LICENSE", base_dir)


class AnyPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", re.sub(r"[-.]", "_", sysconfig.get_platform())


setup(
    version=re.findall(
        r'TSCD_VERSION "(.*)"', (ROOT / "include/tscd.h").read_text(encoding="utf-8")
    )[0],
    ext_modules=[
        Extension(
            "tscd.libtscd",
            [],
            include_dirs=[str(ROOT / "include"), str(ROOT / "lib")],
            define_macros=[("TSCD_EXPORT", None)],
        )
    ],
    cmdclass={"build_ext": BuildLibrary, "sdist": SourcesToo, "bdist_wheel": AnyPython},
)
