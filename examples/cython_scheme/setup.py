"""Where cdcl and Cython are installed: python setup.py build_ext --inplace"""

from pathlib import Path

from Cython.Build import cythonize
from setuptools import setup

import cdcl

# Cython finds an installed package's .pxd files by itself, but not an editable one's.
PXD_ROOT = str(Path(cdcl.__file__).parent.parent)

setup(name="fast-schemes", ext_modules=cythonize("fast_schemes.pyx", include_path=[PXD_ROOT]))
