#!/usr/bin/env bash
# Installs each argument (a wheel, an sdist or a git URL) in a fresh environment, and runs it outside the checkout.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
pip=("${PYTHON:-python3}" -m pip --python "$scratch/env/bin/python" --quiet --disable-pip-version-check)

for source in "$@"; do
    "${PYTHON:-python3}" -m venv --clear --without-pip "$scratch/env"
    "${pip[@]}" install --no-compile "$source"
    (
        rm -rf "$scratch/tables"
        cd "$scratch"
        printf 'p edge 4 4\ne 1 2\ne 2 3\ne 3 4\ne 4 1\n' > square.col
        env/bin/swo demo | grep 'Mixer 1: '
        env/bin/swo template tables > /dev/null
        env/bin/swo solve tables --iterations 3 --report plan.html | grep '8 tasks on 2 lines'
        env/bin/swo solve square.col --output square.json | grep 'optimal: 2 colours'
        env/bin/python -m swo check square.col square.json | grep '^valid'
    )
    cp -r "$(dirname "$0")/../../examples/cython-packing" "$scratch/package"
    "${pip[@]}" install --no-compile Cython "setuptools>=77.0.1"
    CFLAGS=-O0 "${pip[@]}" install --no-build-isolation "$scratch/package"
    rm -r "$scratch/package"
    (cd "$scratch" && env/bin/python -c '
import swo, cython_packing.domain
print(swo.solve(cython_packing.domain.BinPacking([7, 5, 4, 4, 3, 3, 2, 2], 10)))' | grep '^optimal')
    echo "installed and ran: $source"
done
