"""With cdcl, Cython and setuptools installed: pip install --no-build-isolation ."""

from pathlib import Path

from Cython.Build import cythonize
from setuptools import setup

import propagators

# Cython looks for propagators/propagator.pxd on sys.path, where an editable install need not be.
INCLUDE_PATH = [str(Path(propagators.__file__).parent.parent)]

setup(ext_modules=cythonize("at_most_native.pyx", include_path=INCLUDE_PATH, build_dir="build"))
