// pipeline.c: a libFuzzer target that compiles its input to assembly, verifying after each pass.
#include "compile/compile.h"

#include <stdio.h>
#include <stdlib.h>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *path = "nowhere/input.ml";
    NamedText text = {path, {(const char *)data, size}};
    Request request = {.home = getenv("FECHO_FUZZ_HOME"),
                       .sources = {&path, 1, 1},
                       .texts = {&text, 1, 1},
                       .goal = GOAL_PROGRAM,
                       .target = "x86-64",
                       .verifies = true};
    if (!request.home) abort();
    CompileResult result = compile(&request);
    if (result.fault != REALM_NO_FAULT || (!result.succeeded && result.messages.len == 0)) {
        fwrite(result.messages.at, 1, result.messages.len, stderr);
        abort();
    }
    compile_release(&result);
    return 0;
}
