// checker.c: the command that prove.py runs. Its last line is the tally, and the count of queries.
#include "back/mips/isa.h"
#include "back/x86_64/isa.h"
#include "base/realm.h"
#include "tests/prove/self_test.h"

#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "usage: checker LIB_FECHO [OPTION | FILE.ml]...\n"
    "  --bits 64|32       the word size of the files that follow\n"
    "  --first            stop at the first counterexample\n"
    "  --witnesses        print calls on samples, and what they should print\n"
    "  --read FILE        start with the answers in FILE\n"
    "  --record FILE      the same, and add to it\n"
    "  --self-test COUNT  check the normal form and the encodings\n";

// Gives how many words it took.
static size_t obey(Session *session, char *const *words) {
    if (words[0][0] != '-') {
        batch_check(session, words[0]);
    } else if (strcmp(words[0], "--first") == 0) {
        session->stops_early = true;
    } else if (strcmp(words[0], "--witnesses") == 0) {
        session->writes_witnesses = true;
    } else if (words[1] && strcmp(words[0], "--bits") == 0) {
        session->target = strcmp(words[1], "32") == 0 ? mips_isa.target : x86_64_isa.target;
        return 2;
    } else if (words[1] && (strcmp(words[0], "--read") == 0 || strcmp(words[0], "--record") == 0)) {
        solver_use_journal(session->solver, words[1], strcmp(words[0], "--record") == 0);
        return 2;
    } else if (words[1] && strcmp(words[0], "--self-test") == 0) {
        self_test(session, (unsigned)strtoul(words[1], NULL, 10));
        return 2;
    } else {
        diag_bug("%s", usage);
    }
    return 1;
}

static void run_command(void *context) {
    char **words = context; // Ends with NULL.
    Solver solver;
    solver_start(&solver);
    Session session = {.home = *words++, .target = x86_64_isa.target, .solver = &solver};
    const size_t *tally = session.tally.of;
    while (*words && !(tally[PROOF_REFUTED] > 0 && session.stops_early)) {
        words += obey(&session, words);
        fflush(stdout);
    }
    for (Proof proof = PROOF_UNCHANGED; proof <= PROOF_REFUTED; proof++)
        printf("%zu ", tally[proof]);
    printf("%zu\n", solver.query_count);
    solver_stop(&solver);
}

int main(int argc, char **argv) {
    Realm *realm = argc > 2 ? realm_new() : NULL;
    if (!realm) {
        fputs(usage, stderr);
        return 2;
    }
    bool has_finished = realm_run(realm, run_command, argv + 1) == REALM_NO_FAULT;
    if (!has_finished) fputs(realm_fault_message(realm), stderr);
    realm_free(realm);
    return has_finished ? 0 : 2;
}
