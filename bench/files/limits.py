"""How soon the whole command refuses synthetic files that pass a limit, with 1 GB of address space. For Linux."""

import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from bench import harness

sys.path.append(str(harness.ROOT / "tests"))
import oversized


def cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


def main() -> None:
    table = harness.Table("file", "MB", "status", "names the cause", "seconds", "the cause")
    with tempfile.TemporaryDirectory() as folder:
        for name, make, message in oversized.CASES:
            content, path = make(), Path(folder, name)
            path.write_bytes(content.encode() if isinstance(content, str) else content)
            command = [sys.executable, "-m", "swo", "solve", path]
            run, seconds = harness.timed(subprocess.run, command, capture_output=True, text=True, preexec_fn=cap_memory)
            table.row(name, len(content) / 1e6, run.returncode, message in run.stderr, round(seconds, 1), message)


if __name__ == "__main__":
    main()
