"""What the benchmarks share: figures, timing, and their data and models."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FRTM = ROOT / "frtm"
JAVA = Path(os.environ["JAVA_HOME"], "bin/java") if os.environ.get("JAVA_HOME") else "java"
SCORING = "io.frtm.benchmarks.scoring"
SAMPLES_PER_BATCH = 100


@dataclass(frozen=True)
class Figure:
    """A measurement, the readings that it comes from, and its bound if it has one."""

    name: str
    value: float
    readings: str = ""
    most: float | None = None
    least: float | None = None

    def missed(self) -> bool:
        too_high = self.most is not None and self.value > self.most
        return too_high or (self.least is not None and self.value < self.least)

    def row(self) -> str:
        target = f"≤ {self.most:,}" if self.most else f"≥ {self.least:,}" if self.least else ""
        verdict = "MISSED" if self.missed() else "met" if target else ""
        value = f"{self.value:,.0f}" if self.value >= 100 else f"{self.value:.3g}"
        return f"| {self.name} | {value} | {target} | {verdict} | {self.readings} |"


@dataclass(frozen=True)
class Timing:
    """Seconds by the clock, and of processor time, which depends less on the machine's load."""

    elapsed: float
    processor: float

    @staticmethod
    def now() -> "Timing":
        return Timing(time.monotonic(), sum(os.times()[:4]))

    def __sub__(self, other: "Timing") -> "Timing":
        return Timing(self.elapsed - other.elapsed, self.processor - other.processor)


def run(*command: object, **environment: str) -> str:
    """Runs a command and returns its output. A failure ends the benchmarks."""
    words = [str(word) for word in command]
    done = subprocess.run(
        words, cwd=ROOT, env={**os.environ, **environment}, capture_output=True, text=True
    )
    if done.returncode != 0:
        sys.exit(f"{Path(words[0]).name} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


@dataclass(frozen=True)
class Bench:
    """Makes data and models when they are first needed, and times commands."""

    folder: Path
    quick: bool
    rounds: int
    data: Path | None

    def batches(self, count: int, role: str = "test") -> Path:
        """A CSV of good batches of the paper's study. The roles' batches are independent."""
        folder = self.folder / f"{role}-{count}"
        if not folder.exists():
            train, good = (count, 1) if role == "train" else (1, count)
            sizes = ("--train", train, "--good", good, "--tuning", 1, "--faulty", 0)
            run(FRTM, "simulate", "study", "--out", folder, *sizes)
        return folder / f"{role}.csv"

    def model(self, method: str) -> Path:
        model = self.folder / f"{method}.frtm"
        if not model.exists():
            run(FRTM, "train", self.batches(250, "train"), "--method", method, "--model", model)
        return model

    def workload_model(self, workload: str) -> Path:
        self.java(f"{SCORING}.Workload", self.folder, workload)
        return self.folder / f"{workload}.frtm"

    def java(self, *arguments: object, checkout: Path = ROOT) -> str:
        """Runs a class of this module on a checkout's jars, with the frtm command's options."""
        lists = (checkout / "cli/target/class-path.txt", ROOT / "benchmarks/target/class-path.txt")
        path = ["benchmarks/target/classes", *(file.read_text().strip() for file in lists)]
        options = ("@cli/src/release/bin/jvm.options", "-cp", os.pathsep.join(path))
        return run(JAVA, *options, *arguments, OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

    def jmh(
        self, benchmark: str, parameter: str, *values: str, checkout: Path = ROOT, seconds: float = 0.5
    ) -> list[tuple[float, str]]:
        """For each value of the parameter, microseconds a sample, as a number and in words."""
        results = self.folder / "jmh.json"
        iterations, each = 2 if self.quick else 4, f"{1000 * seconds:.0f}ms"
        self.java(
            *("org.openjdk.jmh.Main", f"{SCORING}.{benchmark}", "-foe", "true"),
            *("-p", f"{parameter}={','.join(values)}", "-p", f"folder={self.folder}"),
            *("-f", self.rounds, "-wi", 2 * iterations, "-w", each, "-i", iterations, "-r", each),
            *("-bm", "avgt", "-tu", "us", "-rf", "json", "-rff", results),
            checkout=checkout,
        )
        times = {}
        for result in json.loads(results.read_text()):
            readings = [time for fork in result["primaryMetric"]["rawData"] for time in fork]
            times[result["params"][parameter]] = summarise(readings, "µs")
        return [times[value] for value in values]

    def monitor(self, model: Path, batches: int, *options: object) -> Callable[[], Timing]:
        """A timed `frtm monitor`, with the time of the same command on one batch taken off."""
        whole, tiny = self.batches(batches), self.batches(1)

        def once(samples: Path, count: int) -> Timing:
            # A folder of its own, so that no run is charged for deleting another's output.
            with tempfile.TemporaryDirectory(dir=self.folder) as out:
                taken = timed(FRTM, "monitor", samples, "--model", model, "--out", out, *options)
                require_scores(Path(out), count * SAMPLES_PER_BATCH)
            return taken

        return lambda: once(whole, batches) - once(tiny, 1)

    def in_turn(self, *timers: Callable[[], Timing]) -> list[tuple[float, str]]:
        """Takes turns, so that a change in the machine's load falls on all alike."""
        rounds = [[timer() for timer in timers] for _ in range(self.rounds)]
        summaries = []
        for timings in zip(*rounds):
            median, words = summarise([timing.elapsed for timing in timings], "s")
            processor = statistics.median(timing.processor for timing in timings)
            summaries.append((median, f"{words} [CPU {processor:.1f} s]"))
        return summaries


def require_scores(folder: Path, samples: int) -> None:
    with (folder / "scores.jsonl").open("rb") as lines:
        scores = sum(1 for _ in lines)
    if scores != samples:
        sys.exit(f"{scores:,} scores for {samples:,} samples")


def timed(*command: object, **environment: str) -> Timing:
    start = Timing.now()
    run(*command, **environment)
    return Timing.now() - start


def summarise(readings: list[float], unit: str) -> tuple[float, str]:
    """The median, and the same in words with the range."""
    median = statistics.median(readings)
    digits = 0 if median >= 100 else 1 if median >= 10 else 2
    low, middle, high = (f"{x:,.{digits}f}" for x in (min(readings), median, max(readings)))
    return median, f"{middle} {unit}" + (f" ({low} to {high})" if len(readings) > 1 else "")


def ratio(name: str, one: tuple[float, str], other: tuple[float, str], **bound: float) -> Figure:
    return Figure(name, one[0] / other[0], f"{one[1]} against {other[1]}", **bound)
