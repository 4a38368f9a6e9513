"""`frtm monitor` on files that are far larger than its heap. They need 6 GB of disk."""

import math
import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness import FRTM, Bench, Figure, require_scores, run, timed

# Batches, samples in each, and whether they come as tags, in three rows for each sample.
CASES = (
    (1_000, 1_000, False),
    (334, 1_000, True),
    (1, 1_000_000, False),
    (10_000, 1_000, False),
    (3_334, 1_000, True),
)
UNITS = 10
PLANT = f"""units: {[f"R{unit}" for unit in range(UNITS)]}
batch_id: "{{unit}}.id"
variables: {{flow: "{{unit}}.0", pressure: "{{unit}}.1", temperature: "{{unit}}.2"}}
"""


def curves(progress: float) -> tuple[float, float, float]:
    return math.sin(5 * progress), progress**2, math.tanh(4 * progress)


def write_samples(path: Path, batches: int, samples: int) -> None:
    """Writes three noisy curves a batch. All batches are interleaved, so none is whole early."""
    noise = random.Random(batches)
    durations = [noise.gauss(3600, 100) for _ in range(batches)]
    with path.open("w") as out:
        out.write("batch_id,time,flow,pressure,temperature\n")
        for sample in range(samples):
            progress = sample / (samples - 1)
            levels = curves(progress)
            for batch, duration in enumerate(durations):
                values = ",".join(f"{curve + noise.gauss(0, 0.02):.4f}" for curve in levels)
                out.write(f"B{batch},{progress * duration:.4f},{values}\n")


def write_tags(path: Path, batches: int, samples: int) -> None:
    """Writes one tag after another, as a historian does, so that all rows must be sorted."""
    noise = random.Random(batches)
    with path.open("w") as out:
        out.write("time,tag,value\n")
        for variable in range(3):
            for batch in range(batches):
                start = batch // UNITS * 4000
                for sample in range(samples):
                    progress = sample / (samples - 1)
                    value = curves(progress)[variable] + noise.gauss(0, 0.02)
                    time_of = start + progress * 3600
                    out.write(f"{time_of:.2f},R{batch % UNITS}.{variable},{value:.4f}\n")
        for batch in range(batches):
            out.write(f"{batch // UNITS * 4000},R{batch % UNITS}.id,B{batch}\n")


def large(bench: Bench) -> Iterator[Figure]:
    with tempfile.TemporaryDirectory(dir=bench.folder) as folder:
        samples, model, out = (Path(folder, name) for name in ("samples.csv", "model.frtm", "out"))
        write_samples(samples, 40, 1_000)
        run(FRTM, "train", samples, "--model", model)
        plant = Path(folder, "plant.yaml")
        plant.write_text(PLANT)
        for batches, length, tags in CASES[:2] if bench.quick else CASES:
            (write_tags if tags else write_samples)(samples, batches, length)
            options = ["--model", model, "--out", out] + ["--plant", plant] * tags
            taken = timed(FRTM, "monitor", samples, *options, FRTM_JAVA_OPTS="-Xmx512m")
            require_scores(out, batches * length)
            name = f"Batches × samples, {batches:,} × {length:,}{' as tags' * tags}: CPU s"
            size = f"{samples.stat().st_size / 1e6:.0f} MB in {taken.elapsed:.0f} s"
            yield Figure(name, taken.processor, size)
