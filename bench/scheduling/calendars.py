"""What shifts cost the search on synthetic plants: its moves a second, and the time that the default budget takes."""

import time
from dataclasses import replace

import swo
from bench import harness
from bench.scheduling import synthetic
from swo.running.options import Options
from swo.running.run import Run

# By name, each plant's arguments. A plant of two or three identical lines has long queues of late tasks.
PLANTS = {
    "297 tasks, 13 lines": {"size": 297},
    "1,000 tasks, 13 lines": {"size": 1000},
    "700 tasks, 3 lines": {"size": 700, "lines": 3, "identical_lines": True},
    "the same, overloaded": {"size": 700, "lines": 3, "identical_lines": True, "busy": 1.3},
}


def measure(plant: swo.SchedulingProblem, seed: int) -> tuple[float, float, float]:
    """Under the default budget: moves a second, seconds and cost."""
    started, run = time.process_time(), Run(plant, Options(seed=seed))
    walk, result = run._searches[0].domain.walk, run.finish()
    seconds = time.process_time() - started
    return walk.tried / seconds, seconds, result.objective


def main() -> None:
    parser = harness.argument_parser(__doc__, seeds=1, has_data=False)
    options = parser.parse_args()
    table = harness.Table("plant", "tasks", "million moves a second", "% of plain", "seconds", "times plain", "cost")
    for name, arguments in PLANTS.items():
        if options.only not in name:
            continue
        plain = synthetic.plant(**arguments)
        whole = synthetic.dated(plain, shifts=True)
        pausing = replace(whole, tasks=[replace(task, resumable=True) for task in whole.tasks])
        first = None
        for label, plant in ("no shifts", synthetic.dated(plain)), ("may pause", pausing), ("may not pause", whole):
            runs = [measure(plant, seed) for seed in range(options.seeds)]
            pace, seconds, cost = (sum(column) / len(runs) for column in zip(*runs, strict=True))
            first = first or (pace, seconds)
            table.row(name, label, pace / 1e6, round(100 * pace / first[0]), seconds, seconds / first[1], round(cost))


if __name__ == "__main__":
    main()
