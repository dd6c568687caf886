// Calls the compiler as a library: on texts that are in no file, on threads, and without memory.
#include "compile/compile.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check(condition, #condition)

static void check(bool holds, const char *condition) {
    if (holds) return;
    fprintf(stderr, "failed: %s\n", condition);
    exit(1);
}

static const char main_text[] = "let () = print_int (Helper.twice 21)";

static CompileResult compile_texts(const char *helper, Goal goal, Listener listener) {
    char home[4096];
    snprintf(home, sizeof home, "%s/lib/fecho", getenv("TEST_BUILD"));
    const char *sources[] = {"nowhere/main.ml"};
    NamedText texts[] = {{"nowhere/main.ml", {main_text, strlen(main_text)}},
                         {"nowhere/helper.ml", {helper, strlen(helper)}}};
    return compile(&(Request){.home = home,
                              .listener = listener,
                              .sources = {sources, 1, 1},
                              .texts = {texts, 2, 2},
                              .goal = goal,
                              .target = "x86-64"});
}

static void *compile_program(void *result) {
    *(CompileResult *)result = compile_texts("let twice x = 2 * x", GOAL_PROGRAM, (Listener){0});
    return NULL;
}

static void test_calls_share_nothing(void) {
    enum { THREADS = 3 };
    CompileResult alone, results[THREADS];
    compile_program(&alone);
    CHECK(alone.succeeded && alone.messages.len == 0 && strstr(alone.output.at, "fecho_program"));
    pthread_t threads[THREADS];
    for (size_t i = 0; i < THREADS; i++)
        CHECK(pthread_create(&threads[i], NULL, compile_program, &results[i]) == 0);
    for (size_t i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        CHECK(strcmp(results[i].output.at, alone.output.at) == 0);
        compile_release(&results[i]);
    }
    compile_release(&alone);
}

static void count_bytes(void *count, Str lines) { *(size_t *)count += lines.len; }

static void test_an_error_is_a_result(void) {
    size_t heard = 0;
    Listener listener = {.context = &heard, .messages = count_bytes};
    CompileResult result = compile_texts("let twice x = 2 * y", GOAL_CHECK, listener);
    CHECK(!result.succeeded && result.fault == REALM_NO_FAULT && result.output.len == 0);
    CHECK(strstr(result.messages.at, "File \"nowhere/helper.ml\", line 1") != NULL);
    CHECK(heard == result.messages.len);
    compile_release(&result);
}

static void fail_halfway(void *unused) {
    Arena abandoned = {0};
    arena_alloc(&abandoned, 1, 1);
    diag_bug("%s%s", sym_text(sym_of("planted")), unused ? "" : "!");
}

static void ask_for_too_much(void *arena) { arena_alloc(arena, SIZE_MAX / 2, 8); }

static void test_faults_come_back(void) {
    Realm *realm = realm_new();
    CHECK(realm_run(realm, fail_halfway, NULL) == REALM_BUG);
    CHECK(strstr(realm_fault_message(realm), "internal error: planted!") != NULL);
    CHECK(realm_run(realm, ask_for_too_much, &(Arena){0}) == REALM_OUT_OF_MEMORY);
    realm_free(realm);
}

int main(void) {
    test_calls_share_nothing();
    test_an_error_is_a_result();
    test_faults_come_back();
    return 0;
}
