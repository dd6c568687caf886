// ocaml_files.c: a libFuzzer target for what `fecho exec` reads: OCaml's compiled files and binary
// trees, objects, archives and records. A tree that is read goes on to the type checker.
#include "exec/formats/ocaml_files.h"
#include "compile/compile.h"
#include "exec/formats/record.h"
#include "syntax/binary/binary.h"
#include "toolchain/label.h"

#include <stdio.h>
#include <stdlib.h>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void read_as_each_kind(void *bytes) {
    Str file = *(const Str *)bytes;
    Arena arena = {0};
    cmx_read(&arena, file, &(NativeUnit){0});
    cmxa_read(&arena, file, &(NativeLibrary){0});
    cmi_read_imports(&arena, file, &(ImportVec){0});
    cmt_read_origin(&arena, file, &(TreeOrigin){0});
    records_read(&arena, file, &(UnitRecordVec){0});
    record_read_from_cmi(&arena, file, &(UnitRecord){0});
    records_attach(&arena, file, (UnitRecordVec){0});
    label_find(&arena, file);
}

static void check_as_tree(Str file, const char *path) {
    NamedText text = {path, file};
    Request request = {
        .home = getenv("FECHO_FUZZ_HOME"), .sources = {&path, 1, 1}, .texts = {&text, 1, 1}};
    if (!request.home) abort();
    CompileResult result = compile(&request);
    if (result.fault != REALM_NO_FAULT) {
        fwrite(result.messages.at, 1, result.messages.len, stderr);
        abort();
    }
    compile_release(&result);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Str file = {(const char *)data, size};
    Realm *realm = realm_new();
    if (realm_run(realm, read_as_each_kind, &file) != REALM_NO_FAULT) abort();
    realm_free(realm);
    if (!binary_is_tree(file)) return 0;
    check_as_tree(file, "nowhere/input.ml");
    check_as_tree(file, "nowhere/input.mli");
    return 0;
}
