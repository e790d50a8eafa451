"""Reproduces the paper's tables and figures, into a folder. Run it again to go on after an interruption."""

import argparse
import sys
from pathlib import Path

from bench.paper import graphs, plants, restarts
from bench.paper.journal import Journal


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, help="the folder that bench.fetch fills; without it, synthetic graphs")
    parser.add_argument("--out", type=Path, default=Path("build/paper"))
    parser.add_argument("--quick", action="store_true", help="tiny synthetic problems, to see that all of it runs")
    options = parser.parse_args()
    journal = Journal(options.out, "quick" if options.quick else "public" if options.data else "synthetic")
    try:
        sections = [
            *plants.sections(journal, options.quick),
            *restarts.sections(journal, options.quick),
            *graphs.sections(journal, options.quick, options.data),
        ]
    except KeyboardInterrupt:
        print("interrupted; the same command goes on from here", file=sys.stderr)
        sys.exit(130)
    report = "\n\n".join(sections) + "\n"
    (options.out / "report.md").write_text(report, encoding="utf-8")
    print(report)


if __name__ == "__main__":
    main()
