"""From the argument `learn`, in any of its forms, to a scheme for the engine."""

import importlib
import os
import sys
from collections.abc import Callable, Iterable, Mapping
from types import ModuleType
from typing import Any

from cdcl.engine.scheme import Scheme
from cdcl.lab.conflict import Conflict
from cdcl.lab.hosted import ChosenDip, CythonScheme, PythonScheme
from cdcl.lab.plugin import DipChooser, LearningScheme
from cdcl.options import SCHEMES, Value, resolve_options

OwnScheme = Callable[[Conflict], Iterable[int]] | LearningScheme | DipChooser
Learn = str | OwnScheme | type[LearningScheme] | type[DipChooser]


def own_scheme(learn: Learn, options: Mapping[str, object]) -> tuple[Scheme, dict[str, Value]]:
    """Return the engine's scheme for a user's, and the values of all the options."""
    scheme: Any = _load(learn) if isinstance(learn, str) else learn
    if isinstance(scheme, type) and issubclass(scheme, LearningScheme | DipChooser):
        scheme = scheme()
    if isinstance(scheme, DipChooser):
        values = resolve_options("chooser", options)
        return ChosenDip(values, scheme), values
    if isinstance(scheme, LearningScheme) and type(scheme).learn is LearningScheme.learn:
        values = resolve_options("cython", options)
        return CythonScheme(values, scheme), values
    values = resolve_options("python", options)
    if isinstance(scheme, LearningScheme):
        return PythonScheme(values, scheme.learn), values
    if callable(scheme) and not isinstance(scheme, type):
        return PythonScheme(values, lambda conflict, _: scheme(conflict)), values
    raise TypeError(
        "learn must be the name of a scheme, a function of a conflict, "
        f"a LearningScheme or a DipChooser, not {scheme!r}"
    )


def _load(reference: str) -> object:
    """`reference` is path/to/file.py:name or package.module:name."""
    place, _, name = reference.rpartition(":")
    if not place or not name:
        raise ValueError(
            f"unknown learning scheme {reference!r}; "
            f"choose from {', '.join(SCHEMES)}, or give FILE.py:NAME"
        )
    try:
        module = _run_file(place) if place.endswith(".py") else importlib.import_module(place)
    except Exception as error:
        raise ValueError(f"cannot load {reference}: {describe_failure(error, place)}") from error
    if not hasattr(module, name):
        raise ValueError(f"{place} defines no {name!r}")
    return getattr(module, name)


def _run_file(path: str) -> ModuleType:
    """Afresh each time, so that an edit shows and no state carries over between solvers."""
    module = ModuleType("_cdcl_scheme_" + os.path.basename(path).removesuffix(".py"))
    module.__file__ = path
    with open(path, "rb") as file:
        code = compile(file.read(), path, "exec")
    sys.modules[module.__name__] = module  # dataclasses look their module up
    exec(code, vars(module))
    return module


def describe_failure(error: BaseException, path: str) -> str:
    """One line on an exception, with the last line of the file at `path` that it came through."""
    line, frames = None, error.__traceback__
    while frames is not None:
        if frames.tb_frame.f_code.co_filename == path:
            line = frames.tb_lineno
        frames = frames.tb_next
    place = "" if line is None else f"{path}:{line}: "
    return f"{place}{type(error).__name__}: {' '.join(str(error).split())}"
