"""The paper's method against TABU and against independent trials, at equal time and over paired seeds."""

from statistics import mean

import swo
from bench import harness
from bench.paper.arrays import Arrays
from bench.paper.plants import SIZES, tabu_cost
from bench.scheduling import synthetic
from swo.prioritizers import Grasp


def cost(plant: swo.SchedulingProblem, seconds: float, **options: object) -> float:
    result = swo.solve(plant, time_limit=seconds, **options)
    return float("inf") if result.violations else result.objective


def main() -> None:
    parser = harness.argument_parser(__doc__, seeds=20, has_data=False)
    parser.add_argument("--seconds", type=float, default=0.25)
    parser.add_argument("--long", type=float, default=5, help="the limit for one more run of paper, and one of auto")
    parser.add_argument("--plant-seed", type=int, default=0, help="other seeds give plants that were never tuned on")
    options = parser.parse_args()
    headings = "SWO", "TABU", "wins", "GRASP", "wins", "SWO, long", "auto, long", "gap %", "auto, a task"
    table = harness.Table("plant", *headings)
    for generate, size in ((each, size) for each in (synthetic.calibrated, synthetic.plant) for size in SIZES):
        name, plant = f"{generate.__name__}-{size}", generate(size, options.plant_seed)
        if options.only not in name:
            continue
        rule, seeds = {"method": "paper", "prioritizer": Grasp()}, range(options.seeds)
        pairs = [
            [cost(plant, options.seconds, seed=seed, **each) for each in ({"method": "paper"}, rule)] for seed in seeds
        ]
        ours, trials = zip(*pairs, strict=True)
        tabu = tabu_cost(Arrays(plant), options.seconds) or float("inf")
        best = cost(plant, options.long)
        longer = cost(plant, options.long, method="paper", target=best)
        wins = sum(each < tabu for each in ours), sum(one < other for one, other in pairs)
        gap = round(100 * (longer / best - 1), 1)
        table.row(name, mean(ours), tabu, wins[0], mean(trials), wins[1], longer, best, gap, round(best / size))


if __name__ == "__main__":
    main()
