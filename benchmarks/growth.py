"""How time and memory grow when one thing about the usual job is ten times as large."""

import hashlib
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from harness import FRTM, Bench, Figure, require_scores
from sines import Shape, write_sines

USUAL = Shape(batches=60, samples=300, variables=10, stages=3, recipes=5)
Cost = tuple[float, float]


def cost_of(*words: object) -> Cost:
    """A command's seconds, and its peak resident memory in MB, under a heap of 2 GB."""
    start = time.monotonic()
    environment = {**os.environ, "FRTM_JAVA_OPTS": "-Xmx2g"}
    with tempfile.TemporaryFile("w+") as log:
        command = subprocess.Popen([FRTM, *map(str, words)], env=environment, stdout=log, stderr=log)
        _, status, usage = os.wait4(command.pid, 0)
        if status != 0:
            log.seek(0)
            sys.exit(f"frtm {words[0]} failed:\n{log.read()}")
    return time.monotonic() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def costs(folder: Path, shape: Shape) -> tuple[Cost, Cost]:
    """Those of training one recipe, and of monitoring with a model for each."""
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        work = Path(scratch)
        write_sines(work / "train.csv", replace(shape, recipes=1))
        write_sines(work / "test.csv", shape)
        model = work / "models/r0.frtm"
        training = cost_of("train", work / "train.csv", "--model", model)
        for recipe in range(1, shape.recipes):
            write_variant(model, model.with_stem(f"r{recipe}"))
        monitor = ("monitor", work / "test.csv", "--model", model.parent, "--out", work / "run")
        monitoring = cost_of(*monitor)
        with (work / "test.csv").open() as rows:
            require_scores(work / "run", sum(1 for _ in rows) - 1)
        return training, monitoring


def write_variant(model: Path, copy: Path) -> None:
    """The same model under another id, since equal files would be loaded once."""
    content = bytearray(model.read_bytes()[:-32])
    # The last byte of a CBOR double: the usual duration, changed by a few parts in 10^16.
    at = content.index(b"typical_seconds\xfb") + len(b"typical_seconds") + 8
    content[at] ^= int(copy.stem[1:])
    copy.write_bytes(content + hashlib.sha256(content).digest())


def growth(bench: Bench) -> Iterator[Figure]:
    shape = replace(USUAL, batches=12, samples=100) if bench.quick else USUAL
    usual = costs(bench.folder, shape)
    for field in ("batches", "samples", "variables", "stages", "recipes"):
        tenfold = 10 * getattr(shape, field)
        found = costs(bench.folder, replace(shape, **{field: tenfold}))
        for job, large, small in zip(("Training", "Monitoring"), found, usual):
            if (job, field) != ("Training", "recipes"):
                name = f"{job} with {tenfold:,} {field}: times the time or the memory"
                worst = max(large[0] / small[0], large[1] / small[1])
                readings = "{:.1f} s and {:,.0f} MB against {:.1f} s and {:,.0f} MB"
                yield Figure(name, worst, readings.format(*large, *small), most=10)
