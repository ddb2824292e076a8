"""Compiles every .pyx file of the packages; the metadata is in pyproject.toml."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

PACKAGES = ["cdcl", "propagators", "tvb"]
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "auto_pickle": False,
}
# Fused multiply-add rounds differently, and a seed should mean the same run on every processor.
COMPILER_FLAGS = ["-O3", "-g0", "-ffp-contract=off"]


def extension(source: Path) -> Extension:
    name = ".".join(source.with_suffix("").parts)
    return Extension(name, [str(source)], extra_compile_args=COMPILER_FLAGS)


if __name__ == "__main__":
    sources = sorted(source for package in PACKAGES for source in Path(package).rglob("*.pyx"))
    cores = os.cpu_count() or 1
    setup(
        ext_modules=cythonize(
            [extension(source) for source in sources],
            build_dir="build/cython",
            compiler_directives=DIRECTIVES,
            nthreads=cores,
        ),
        options={"build_ext": {"parallel": cores}},
    )
