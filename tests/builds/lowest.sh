#!/usr/bin/env bash
# Runs the test suite with the given Python, and each dependency at its lower bound in pyproject.toml.
# It builds the wheel with the lowest tools too, unless one is named second.
set -euo pipefail
cd "$(dirname "$0")/../.."
mkdir -p build/lowest
export PIP_CONSTRAINT="$PWD/build/lowest/constraints.txt"
grep -oE '"[A-Za-z][A-Za-z0-9_-]*>=[0-9.]+' pyproject.toml | sed 's/"//; s/>=/==/' | sort -u | tee "$PIP_CONSTRAINT"

if [ $# -lt 2 ]; then
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    # In a copy, since the C that a newer Cython left in build/ would be reused.
    tar -c --exclude '*.so' swo setup.py pyproject.toml README.md LICENSE MANIFEST.in | tar -x -C "$scratch"
    "$1" -m venv "$scratch/env"
    pip=("$scratch/env/bin/python" -m pip --quiet --disable-pip-version-check)
    "${pip[@]}" install Cython setuptools
    rm -f build/lowest/*.whl
    "${pip[@]}" wheel --no-build-isolation --no-deps --wheel-dir build/lowest "$scratch"
fi
bash tests/builds/wheel.sh "${2:-$(echo build/lowest/*.whl)}" "$1"
