#!/bin/sh
# Builds fecho itself for AArch64 and runs it under qemu-user, where it must compile through C
# without being told to. Needs gcc-aarch64-linux-gnu, libc6-dev-arm64-cross and qemu-user.
set -eu
cd "$(dirname "$0")/../.."
build=build/aarch64
program=tests/run/techniques/mutual_tail_calls
export CC=aarch64-linux-gnu-gcc QEMU_LD_PREFIX=/usr/aarch64-linux-gnu

make -s -j"$(nproc)" BUILD=$build CC=$CC AR=aarch64-linux-gnu-ar CFLAGS=-O0 RUNTIME_CFLAGS=-O0
qemu-aarch64 $build/bin/fecho build $program.ml -o $build/program
qemu-aarch64 $build/program | diff $program.out -
