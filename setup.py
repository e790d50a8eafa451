"""Compiles every .pyx under swo/ against the stable ABI. SWO_DEBUG=1 adds checks and sanitizers."""

import gc
import os
import re
import sys
import sysconfig
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

DEBUG = os.environ.get("SWO_DEBUG") == "1"
JOBS = os.cpu_count() or 1
HEADERS = sorted(Path("swo").rglob("*.h"))
MEMORYVIEW = re.compile(r"\w\[:[:1, ]*\] ?\w")
SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=undefined"]
# Cython puts this on the code that sets a module up. It is none of ours, and a sixth of the time to compile.
UNSANITIZED_SET_UP = '-DCYTHON_SMALL_CODE=__attribute__((cold, no_sanitize("address", "undefined")))'

gc.set_threshold(200_000)  # Cython otherwise spends a third of its time in the collector.

if sysconfig.get_config_var("Py_GIL_DISABLED"):
    sys.exit("swo is built for the stable ABI, which free-threaded Python lacks. Install it in a Python with the GIL.")

if sys.platform == "win32":
    compile_flags, link_flags = ["/O2"], []
elif DEBUG:
    # AddressSanitizer's runtime is not linked but preloaded: gcc's for the tests, and atheris's for fuzzing.
    compile_flags, link_flags = ["-O1", "-g1", "-fno-wrapv", *SANITIZERS, UNSANITIZED_SET_UP], ["-fsanitize=undefined"]
else:
    # Fused multiply-adds would round differently from one processor to the next, and so change a seed's run.
    compile_flags, link_flags = ["-O3", "-g0", "-fno-wrapv", "-ffp-contract=off"], []

extensions = [
    Extension(
        ".".join(source.with_suffix("").parts),
        [source.as_posix()],
        include_dirs=[*sorted({header.parent.as_posix() for header in HEADERS})],
        depends=[header.as_posix() for header in HEADERS],
        define_macros=[("Py_LIMITED_API", "0x030B0000"), ("SWO_DEBUG", str(int(DEBUG)))],
        py_limited_api=True,
        extra_compile_args=compile_flags,
        extra_link_args=link_flags,
    )
    for source in sorted(Path("swo").rglob("*.pyx"))
]


def translated(modules: list[Extension], has_checks: bool) -> list[Extension]:
    directives = {"language_level": 3, "wraparound": False, "cdivision": True, "cpow": True, "auto_pickle": False}
    # Functions that can be inspected add a third to a module. Those that users see turn this on in their first line.
    directives["binding"] = False
    return cythonize(
        modules,
        build_dir=f"build/{'debug' if has_checks else 'release'}/c",
        nthreads=JOBS,
        compiler_directives={**directives, "boundscheck": has_checks, "initializedcheck": has_checks},
    )


if __name__ == "__main__":  # Unless they are forked, Cython's workers import this file.
    # Cython checks memoryviews, not pointers. The other modules share their C with the release build, which saves time.
    # A memoryview makes a module several times as slow to compile, so prefer Arena.borrow.
    checked = [each for each in extensions if DEBUG and MEMORYVIEW.search(Path(each.sources[0]).read_text("utf-8"))]
    setup(
        ext_modules=translated([each for each in extensions if each not in checked], False) + translated(checked, True),
        options={
            "build": {"build_base": "build/debug" if DEBUG else "build/release"},
            "build_ext": {"parallel": JOBS},
            "bdist_wheel": {"py_limited_api": "cp311"},
        },
    )
