#!/usr/bin/env bash
# The hand-written C gives the same results on aarch64, under qemu-user, and compiles for Windows with MinGW.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
folders=(-Iswo -Iswo/domains/coloring/graph{,/forms} -Iswo/domains/scheduling/search/shops/graphs)
flags=(-O3 -ffp-contract=off -Wall -Werror -Wno-unused-function "${folders[@]}" tests/builds/kernels.c)

cc "${flags[@]}" -o "$scratch/here"
aarch64-linux-gnu-gcc -static "${flags[@]}" -o "$scratch/arm"
x86_64-w64-mingw32-gcc "${flags[@]}" -o "$scratch/windows.exe"
here=$("$scratch/here")
arm=$(qemu-aarch64 "$scratch/arm")
echo "here $here, on aarch64 $arm"
[ "${here% *} neon" = "$arm" ]
