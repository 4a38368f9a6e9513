"""Batches of any size, whose variables are sines that share a warping and differ in level."""

import math
import random
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Shape:
    """With one stage or one recipe, the file has no column for it."""

    batches: int
    samples: int
    variables: int
    stages: int = 1
    recipes: int = 1


def write_sines(file: Path, shape: Shape) -> None:
    draw = random.Random(1)
    waves = [(draw.uniform(1, 9), draw.uniform(0, 6)) for _ in range(shape.variables)]
    labels = ["stage"] * (shape.stages > 1) + ["recipe"] * (shape.recipes > 1)
    with file.open("w") as out:
        names = (f"v{v}" for v in range(shape.variables))
        print("batch_id", "time", *labels, *names, sep=",", file=out)
        for batch in range(shape.batches):
            samples = round(shape.samples * draw.lognormvariate(0, 0.05))
            bend = draw.gauss(0, 0.1)
            levels = [draw.gauss(0, 0.1) for _ in waves]
            for sample in range(samples):
                clock = sample / samples
                position = clock + bend * clock * (1 - clock)
                label = {
                    "stage": f"s{int(position * shape.stages)}",
                    "recipe": f"r{batch % shape.recipes}",
                }
                values = (
                    f"{math.sin(frequency * position + phase) + draw.gauss(level, 0.05):.3f}"
                    for (frequency, phase), level in zip(waves, levels)
                )
                print(f"b{batch}", sample, *map(label.get, labels), *values, sep=",", file=out)
