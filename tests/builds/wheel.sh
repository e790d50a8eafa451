#!/usr/bin/env bash
# Runs the test suite on a wheel, outside the checkout, with each Python that is named after it.
set -euo pipefail
wheel=$(realpath "$1")
root=$(realpath "$(dirname "$0")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r "$root"/{tests,examples,docs,bench,README.md,pyproject.toml} "$scratch"
cd "$scratch"

for python in "${@:2}"; do
    "$python" -m venv --clear env
    env/bin/python -m pip install --quiet --disable-pip-version-check "$wheel[dask,dev,mip,plot,tables]"
    env/bin/python --version
    env/bin/python -m pytest --quiet
done
