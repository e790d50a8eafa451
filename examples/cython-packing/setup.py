from pathlib import Path

from Cython.Build import cythonize
from setuptools import setup

import swo

setup(
    ext_modules=cythonize(
        "cython_packing/*.pyx",
        include_path=[str(Path(swo.__file__).parents[1])],
        build_dir="build",
        compiler_directives={"language_level": 3, "boundscheck": False, "wraparound": False},
    )
)
