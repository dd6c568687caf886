#!/bin/sh
# For tests to source. Each function skips the test unless its tools are there.

need() {
  for tool in "$@"; do
    command -v "$tool" >/dev/null || { echo "needs $tool"; exit 77; }
  done
}

need_wasi() {
  need clang
  echo '#include <stdio.h>
int main(void) { return puts(""); }' | clang --target=wasm32-wasi -x c - -o wasi_probe 2>/dev/null ||
    { echo "needs lld, wasi-libc and libclang-rt-dev-wasm32"; exit 77; }
}
