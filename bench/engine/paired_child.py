"""One side of paired.py: solves a file, and prints what it measured as JSON.

It uses only the released names, and nothing else of bench/, so that it runs on any checkout.
"""

import json
import sys
import time
import warnings

import swo


def main() -> None:
    path, seed, seconds, iterations = json.loads(sys.argv[1])
    warnings.simplefilter("ignore", swo.InputWarning)
    problem = swo.read(path)
    swo.solve(problem, iterations=1)  # Loads the compiled modules, off the clock.
    limited = swo.solve(problem, seed=seed, time_limit=seconds)
    started = time.process_time()
    counted = swo.solve(problem, seed=seed, iterations=iterations)
    cpu = time.process_time() - started
    if limited.violations:
        raise SystemExit(f"no valid solution for {path} in {seconds} s")
    print(json.dumps([swo.__file__, limited.objective, cpu, counted.objective]))


if __name__ == "__main__":
    main()
