"""Schemes for the tests to load, and ways to watch processes."""

import time
from contextlib import suppress

import psutil

SCHEMES = """
import os, pathlib, time

def plain(conflict):
    return conflict.first_uip_clause()

def gated(conflict):
    # On the 5 holes' formula, tell the test which process this is, and wait for its gate to open.
    folder = pathlib.Path(os.environ["GATE"])
    if max(map(abs, conflict.first_uip_clause())) > 20 and not (folder / "open").exists():
        (folder / f"{os.getpid()}.pid").touch()
        while not (folder / "open").exists():
            time.sleep(0.02)
    return conflict.first_uip_clause()
"""


def write_schemes(folder):
    path = folder / "schemes.py"
    path.write_text(SCHEMES)
    return path


def eventually(condition):
    """The deadline only keeps a failing test from hanging."""
    deadline = time.monotonic() + 120
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return result


def process_at_gate(folder):
    return psutil.Process(int(eventually(lambda: next(folder.glob("*.pid"), None)).stem))


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    return True
