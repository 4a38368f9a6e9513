"""Ratios against release 0.1.0 and against Random Cut Forest, both measured in the same run."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path

from harness import FRTM, ROOT, SCORING, Bench, Figure, Timing, ratio, run, timed
from sines import Shape, write_sines

RELEASE_COMMIT = "166dbaa"
# The batches of that release's demo.
PENICILLIN = "--train 80 --tuning 0 --good 20 --fault 1,3,4,6,8,9,11,15 --faulty 1 --interval 2"


@cache
def release(bench: Bench) -> Path:
    """A built checkout of the release, from this one's history."""
    checkout = bench.folder / "release"
    if not checkout.exists():
        run("git", "clone", "--no-checkout", ROOT, checkout)
        run("git", "-C", checkout, "checkout", RELEASE_COMMIT)
    run(checkout / "frtm", "--version")
    return checkout


def trainer(checkout: Path, samples: Path, model: Path, heap: str = "") -> Callable[[], Timing]:
    command = (checkout / "frtm", "train", samples, "--model", model)
    return lambda: timed(*command, FRTM_JAVA_OPTS=heap)


def models(bench: Bench, name: str) -> tuple[Path, Path]:
    """The files of the release's model and of this checkout's."""
    return bench.folder / f"{name}-release.frtm", bench.folder / f"{name}.frtm"


def training(bench: Bench, name: str, samples: Path, least: float, heap: str = "") -> Figure:
    old, new = models(bench, name)
    times = bench.in_turn(trainer(release(bench), samples, old), trainer(ROOT, samples, new, heap))
    return ratio(f"Training on {name}: times quicker", *times, least=least)


def sizes(bench: Bench, name: str) -> Iterator[Figure]:
    def megabytes(size: int) -> tuple[float, str]:
        return size, f"{size / 1e6:.1f} MB"

    files = models(bench, name)
    heaps = (
        int(bench.java(f"{SCORING}.ModelHeap", file, checkout=checkout))
        for file, checkout in zip(files, (release(bench), ROOT))
    )
    lengths = (file.stat().st_size for file in files)
    yield ratio(f"Model file of {name}: times smaller", *map(megabytes, lengths), least=4)
    yield ratio("Its heap: times smaller", *map(megabytes, heaps), least=4)


def waits(bench: Bench) -> Iterator[Figure]:
    # These commands are short, so one reading of each says little.
    bench = bench if bench.quick else replace(bench, rounds=max(3, bench.rounds))
    folder = bench.folder / "penicillin"
    run(FRTM, "simulate", "penicillin", "--out", folder, *PENICILLIN.split())
    if bench.data:
        yield training(bench, "wafers", bench.data / "wafers/train.csv", 2)
    yield training(bench, "penicillin", folder / "train.csv", 2)
    yield from sizes(bench, "penicillin")
    rows = folder / "50.csv"
    rows.write_text("".join((folder / "test.csv").read_text().splitlines(keepends=True)[:51]))

    def monitor(checkout: Path, model: Path) -> Callable[[], Timing]:
        command = ("monitor", rows, "--model", model, "--out", folder / model.stem)
        return lambda: timed(checkout / "frtm", *command)

    timers = map(monitor, (release(bench), ROOT), models(bench, "penicillin"))
    yield ratio("`frtm monitor` on 50 rows: times quicker", *bench.in_turn(*timers), least=3)


def wide(bench: Bench) -> Iterator[Figure]:
    for variables in (100,) if bench.quick else (100, 300):
        name = f"{variables} variables"
        write_sines(bench.folder / "sines.csv", Shape(20 if bench.quick else 100, 100, variables))
        yield training(bench, name, bench.folder / "sines.csv", 4, "-Xmx2g")
    yield from sizes(bench, name)


def cost(bench: Bench) -> Iterator[Figure]:
    def times(name: str, *scorers: str, checkout: Path = ROOT) -> list[tuple[float, str]]:
        jobs = (f"{name}/{scorer}" for scorer in scorers)
        return bench.jmh("RecordedSamples", "job", *jobs, checkout=checkout, seconds=1)

    plant = bench.folder / "plant"
    run(FRTM, "simulate", "plant", "--out", plant, "--good", 30, "--faulty", 0)
    train = ("train", plant / "train.csv", "--model")
    run(release(bench) / "frtm", *train, plant / "release.frtm")
    run(FRTM, *train, plant / "new.frtm")
    run(FRTM, *train, plant / "forecasts.frtm", "--quality", plant / "quality.csv")
    (old,) = times("plant", "release", checkout=release(bench))
    new, forecasts, forest = times("plant", "new", "forecasts", "forest")
    yield ratio("A sample of the plant with stages, against the release", new, old, most=1.5)
    yield ratio("The same with a quality forecast, against without", forecasts, new, most=1.25)
    yield ratio("The same, against Random Cut Forest", forecasts, forest, most=0.2)
    if bench.data:
        wafers = bench.folder / "wafers"
        run(FRTM, "train", bench.data / "wafers/train.csv", "--model", wafers / "new.frtm")
        (wafers / "test.csv").write_bytes((bench.data / "wafers/test.csv").read_bytes())
        costs = times("wafers", "new", "forest")
        yield ratio("A sample of the wafers, against Random Cut Forest", *costs, most=0.2)


def kafka(bench: Bench) -> Iterator[Figure]:
    """Its other figures, those of docs/operations.md, are among the readings."""
    batches = 2_000 if bench.quick else 50_000
    for measure in ("hashmap", "rocksdb", "alarms"):
        printed = run("benchmarks/kafka-load", "--baseline", release(bench), batches, measure)
        pattern = r"median ([\d.]+) s" if measure == "alarms" else r"throughput: ([\d,]+)"
        old, new = (
            (float(re.search(pattern, part)[1].replace(",", "")), "; ".join(lines))
            for part in printed.split(f"{measure}, ")[1:]
            for lines in [map(str.strip, part.splitlines()[1:])]
        )
        if measure == "alarms":
            readings = f"{new[1]} against {old[1]}"
            yield Figure("From a sample to its committed alarm, s", new[0], readings, most=1)
        else:
            yield ratio(f"Kafka to Kafka, `{measure}`: times the throughput", new, old, least=3)
