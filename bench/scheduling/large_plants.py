"""Synthetic plants of 3,000 and 30,000 tasks on 100 lines with 60 families: the first valid schedule, and memory."""

import json
import random
import tempfile
from pathlib import Path

from bench import harness

LINES, FAMILIES, LINES_A_FAMILY = 100, 60, 35


def plant(size: int) -> dict[str, object]:
    rng = random.Random(size)
    lines = [f"L{number}" for number in range(LINES)]
    speeds = [{line: rng.uniform(1, 2) for line in rng.sample(lines, LINES_A_FAMILY)} for _ in range(FAMILIES)]
    tasks = []
    for number in range(size):
        family, length, release = rng.randrange(FAMILIES), rng.randint(40, 240), rng.randrange(170 * size // LINES)
        durations = {line: round(length * speed) for line, speed in speeds[family].items()}
        window = {"release": release, "due": release + rng.randrange(6000), "weight": rng.randint(1, 3)}
        tasks.append({"name": f"J{number}", "family": f"C{family}", "durations": durations, **window})
    setups = {
        f"C{one}": {
            f"C{two}": None if rng.random() < 0.06 else rng.randint(10, 80) for two in range(FAMILIES) if two != one
        }
        for one in range(FAMILIES)
    }
    return {"lines": [{"name": line} for line in lines], "tasks": tasks, "setups": setups}


def main() -> None:
    headings = "first valid, s", "whole command, s", "peak MB", "cost", "limit 1 s: took", "limit 3 s: took", "cost"
    table = harness.Table("tasks", *headings)
    with tempfile.TemporaryDirectory() as folder:
        for size in (3000, 30_000):
            path = Path(folder, "plant.json")
            path.write_text(json.dumps(plant(size)))
            first, seconds, megabytes = harness.command(path, "--target", "1e15")
            short, long = (harness.command(path, "--time-limit", limit) for limit in "13")
            if any(result.get("violations") for result in (first, short[0], long[0])):
                raise SystemExit(f"no valid schedule for {size} tasks")
            took = short[0]["seconds"], long[0]["seconds"]
            peak = round(max(megabytes, long[2]))
            table.row(size, first["seconds"], seconds, peak, str(first["objective"]), *took, str(long[0]["objective"]))


if __name__ == "__main__":
    main()
