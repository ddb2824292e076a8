"""Packs a user's scheme for another process, which may not see this machine's files."""

import hashlib
import importlib.util
import pickle
import sys
from dataclasses import dataclass, field
from pathlib import Path
from types import ModuleType
from typing import Protocol

from cdcl.study._fingerprint import Fingerprint


class Parcel(Protocol):
    @property
    def hash(self) -> str:
        """Changes when the scheme is edited."""

    def unpack(self) -> object:
        """The scheme, as `Solver(learn=...)` takes it."""


def pack(scheme: object) -> Parcel:
    """`scheme` is an object, `path/to/file.py:name` or `package.module:name`."""
    if not isinstance(scheme, str):
        return _pack_object(scheme)
    place, _, attribute = scheme.rpartition(":")
    if place.endswith(".py"):
        path, module = Path(place).expanduser().resolve(), "_cdcl_study_scheme"
    else:
        spec = importlib.util.find_spec(place)
        if spec is None or spec.origin is None or not spec.has_location:
            raise ValueError(f"{scheme}: a study needs a scheme that comes from a file")
        path, module = Path(spec.origin), place
    content = path.read_bytes()
    digest = hashlib.sha256(attribute.encode() + b"\0" + content).hexdigest()
    if path.suffix != ".py" or path.stem == "__init__":
        return _Installed(digest, scheme)
    return _Text(digest, content, str(path), module, attribute)


@dataclass(frozen=True)
class _Text:
    """A Python file as it was when the study began, whatever happens to it afterwards."""

    hash: str
    text: bytes
    path: str
    module: str
    attribute: str

    def unpack(self) -> object:
        module = sys.modules[self.module] = ModuleType(self.module)
        module.__file__, module.__package__ = self.path, self.module.rpartition(".")[0]
        exec(compile(self.text, self.path, "exec"), vars(module))
        return getattr(module, self.attribute)


@dataclass(frozen=True)
class _Installed:
    """A compiled module or a whole package. It cannot travel, so each machine needs its own."""

    hash: str
    name: str

    def unpack(self) -> object:
        return self.name


@dataclass(frozen=True)
class _Pickled:
    hash: str
    pickled: bytes = field(compare=False)

    def unpack(self) -> object:
        return pickle.loads(self.pickled)


def _pack_object(scheme: object) -> Parcel:
    """Plain pickle sends a function as its name, which is no use for a lambda or a notebook's
    function. cloudpickle sends the code, and here does so for the user's own modules too."""
    import cloudpickle

    registered = []
    try:
        fingerprint = Fingerprint(scheme)
        for module in fingerprint.own_modules:
            if module.__name__ not in cloudpickle.list_registry_pickle_by_value():
                cloudpickle.register_pickle_by_value(module)
                registered.append(module)
        return _Pickled(fingerprint.hash, cloudpickle.dumps(scheme))
    except (TypeError, pickle.PicklingError, RecursionError) as error:
        raise TypeError(f"the scheme cannot be sent to another process: {error}") from None
    finally:
        for module in registered:
            cloudpickle.unregister_pickle_by_value(module)
