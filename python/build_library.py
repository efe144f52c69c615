"""Steps for setuptools that build the C library with CMake and put it in the package."""
import os
import shutil
import subprocess
import tempfile
from glob import glob

from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel


class BuildWithLibrary(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        if not shutil.which("cmake"):
            raise SystemExit("thintrace needs cmake, a C compiler and xxhash.h to build "
                             "(Debian: apt-get install cmake gcc libxxhash-dev "
                             "libparasail-dev libutf8proc-dev)")
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run(["cmake", "-S", ".", "-B", folder, "-DTHINTRACE_PROGRAM=OFF"],
                           check=True)
            subprocess.run(["cmake", "--build", folder, "--target", "thintrace_shared",
                            "-j", str(os.cpu_count() or 1)], check=True)
            # An editable install runs the package where its source is.
            home = "python" if self.editable_mode else self.build_lib
            library = os.path.join(home, "thintrace", "libthintrace.so")
            shutil.copy(os.path.join(folder, "engine", "libthintrace.so"), library + ".new")
            os.replace(library + ".new", library)

    def get_source_files(self) -> list[str]:
        """These go into a source archive."""
        return [*super().get_source_files(), "python/build_library.py", "CMakeLists.txt",
                *glob("scripts/cmake/*"), *glob("engine/**/*.*", recursive=True)]


class PlatformWheel(bdist_wheel):  # type: ignore[misc]
    """The library is machine code, but it does not depend on Python's version."""

    def finalize_options(self) -> None:
        self.distribution.has_ext_modules = lambda: True
        super().finalize_options()

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]
