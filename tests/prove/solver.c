// solver.c: the conversation with Z3.
#include "tests/prove/solver.h"

#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; // NOLINT(*-avoid-non-const-global-variables)

enum { WIDEST_CIRCUIT = 20, ANSWER_MASK = 3 };

typedef struct {
    Encoding encoding;
    const char *tactic;
    int steps;
} Attempt;

// Z3 has two solvers for arithmetic. The older is much the faster, and the newer more persistent.
#define ARITHMETIC(solver) "(then simplify solve-eqs (using-params smt :arith.solver " #solver "))"
#define BITS "(then simplify propagate-values solve-eqs simplify bit-blast sat)"
static const Attempt attempts[] = {
    {ENCODING_INTEGERS, ARITHMETIC(2), 30000},
    {ENCODING_CHEAP_VECTORS, BITS, 2000000},
    {ENCODING_VECTORS, BITS, 2000000},
    {ENCODING_INTEGERS, ARITHMETIC(6), 20000},
};

void solver_start(Solver *s) {
    int queries[2], answers[2];
    if (pipe(queries) != 0 || pipe(answers) != 0) diag_bug("cannot make a pipe");
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, queries[0], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, answers[1], STDOUT_FILENO);
    posix_spawn_file_actions_addclose(&actions, queries[1]);
    posix_spawn_file_actions_addclose(&actions, answers[0]);
    char *const command[] = {"z3", "-in", NULL};
    pid_t process;
    if (posix_spawnp(&process, command[0], &actions, NULL, command, environ) != 0)
        diag_bug("cannot run z3 (apt-get install z3)");
    posix_spawn_file_actions_destroy(&actions);
    close(queries[0]);
    close(answers[1]);
    *s = (Solver){
        .to = fdopen(queries[1], "w"), .from = fdopen(answers[0], "r"), .process = process};
}

void solver_stop(Solver *s) {
    fclose(s->to);
    fclose(s->from);
    waitpid(s->process, NULL, 0);
    if (s->journal) fclose(s->journal);
    arena_free(&s->arena);
}

// One query

typedef struct {
    char text[256];
} Reply;

static Reply read_reply(Solver *s) {
    Reply reply;
    fflush(s->to);
    if (!fgets(reply.text, sizeof reply.text, s->from)) diag_bug("z3 has stopped");
    return reply;
}

static int64_t ask_value(Solver *s, size_t part) {
    fprintf(s->to, "(eval t%zu :completion true)\n", part + 1);
    Reply reply = read_reply(s);
    if (strncmp(reply.text, "#x", 2) == 0) return (int64_t)strtoull(reply.text + 2, NULL, 16);
    if (strncmp(reply.text, "(- ", 3) == 0)
        return (int64_t)(0 - strtoull(reply.text + 3, NULL, 10));
    return (int64_t)strtoull(reply.text, NULL, 10);
}

static void ask_model(Solver *s, Terms *t, TermVec parts, Model *model) {
    *model = (Model){0};
    for (size_t p = 0; p < parts.len; p++) {
        Term *free = parts.at[p];
        if (!term_is_free(free)) continue;
        int64_t offset = free->op == TERM_ITEM ? model_evaluate(model, free->args.at[0]) : 0;
        int64_t value = ask_value(s, p);
        Choice choice = {free, offset, MIN(MAX(value, free->low), free->high)};
        VEC_PUSH(t->arena, &model->choices, choice);
    }
}

static Answer answer_in(const Reply *reply) {
    if (strcmp(reply->text, "unsat\n") == 0) return ANSWER_NEVER;
    if (strcmp(reply->text, "sat\n") == 0) return ANSWER_SOMETIMES;
    if (strcmp(reply->text, "unknown\n") == 0) return ANSWER_UNKNOWN;
    diag_bug("z3 says: %s", reply->text);
}

static Answer ask(Solver *s, Terms *t, Term *condition, const Attempt *attempt, Model *model) {
    Arena scratch = {0};
    Text query = {.arena = &scratch};
    Encoder e = {.out = &query, .encoding = attempt->encoding};
    e.parts = term_parts(&scratch, condition, &e.positions);
    encode_condition(&e);
    fprintf(s->to,
            "(push)\n%s(set-option :rlimit %d)\n(check-sat-using %s)(set-option :rlimit 0)\n",
            text_string(&query), attempt->steps, attempt->tactic);
    Reply reply = read_reply(s);
    Answer answer = answer_in(&reply);
    if (answer == ANSWER_SOMETIMES) ask_model(s, t, e.parts, model);
    fputs("(pop)\n", s->to);
    s->query_count++;
    arena_free(&scratch);
    return answer;
}

Answer solver_ask(Solver *s, Terms *t, Term *condition, Encoding encoding, Model *model) {
    const Attempt *attempt = attempts;
    while (attempt->encoding != encoding) attempt++;
    return ask(s, t, condition, attempt, model);
}

// Answers are kept under two hashes of the condition. The second has the answer in its lowest bits.

typedef struct {
    uint64_t first, second;
} Digest;

static void digest_word(Digest *digest, uint64_t word) {
    digest->first = scramble(digest->first, word);
    digest->second = scramble(~word, digest->second);
}

// Inputs are known only by their places, and arrays by the place of their first item.
static Digest digest_of(Arena *a, TermVec parts, const Map *positions) {
    Digest digest = {0};
    Map arrays = {0};
    for (size_t p = 0; p < parts.len; p++) {
        const Term *x = parts.at[p];
        uint64_t number = x->op == TERM_INPUT ? 0 : (uint64_t)x->number;
        if (x->op == TERM_ITEM) {
            MapValue *first = map_slot(a, &arrays, number);
            number = first->number = first->number ? first->number : p;
        }
        const uint64_t words[] = {x->op,  x->bits,          x->args.len,
                                  number, (uint64_t)x->low, (uint64_t)x->high};
        for (size_t i = 0; i < COUNT_OF(words); i++) digest_word(&digest, words[i]);
        for (size_t i = 0; i < x->args.len; i++) {
            digest_word(&digest, map_get(positions, map_address(x->args.at[i])).number);
            if (x->factors) digest_word(&digest, (uint64_t)x->factors[i]);
        }
    }
    digest.second &= ~(uint64_t)ANSWER_MASK;
    return digest;
}

static void remember(Solver *s, Digest entry) {
    map_slot(&s->arena, &s->answers, entry.first)->number = entry.second;
    if (s->journal) fwrite(&entry, sizeof entry, 1, s->journal);
}

void solver_use_journal(Solver *s, const char *path, bool adds) {
    FILE *file = fopen(path, "rb");
    for (Digest entry; file && fread(&entry, sizeof entry, 1, file) == 1;) remember(s, entry);
    if (file) fclose(file);
    if (adds) s->journal = fopen(path, "ab");
}

// Choosing encodings

static bool has_opaque(TermVec parts, Encoding encoding) {
    for (size_t p = 0; p < parts.len; p++)
        if (encode_is_opaque(encoding, parts.at[p])) return true;
    return false;
}

// A wide multiplier or divider is beyond a SAT solver, unless few bits go into it.
static bool has_large_circuit(TermVec parts) {
    unsigned widest_operand = 0, widest_input = 0;
    for (size_t p = 0; p < parts.len; p++) {
        const Term *x = parts.at[p];
        if (term_is_free(x)) widest_input = MAX(widest_input, term_width(x));
        if (encode_is_opaque(ENCODING_CHEAP_VECTORS, x))
            widest_operand = MAX(widest_operand, term_width(x->args.at[0]));
    }
    return MIN(widest_operand, widest_input) > WIDEST_CIRCUIT;
}

static Answer try_attempts(Solver *s, Terms *t, Term *condition, TermVec parts, Model *model) {
    bool is_hopeless[ENCODING_VECTORS + 1] = {[ENCODING_CHEAP_VECTORS] =
                                                  !has_opaque(parts, ENCODING_CHEAP_VECTORS),
                                              [ENCODING_VECTORS] = has_large_circuit(parts)};
    for (size_t i = 0; i < COUNT_OF(attempts); i++) {
        if (is_hopeless[attempts[i].encoding]) continue;
        Answer answer = ask(s, t, condition, &attempts[i], model);
        if (answer == ANSWER_NEVER) return answer;
        if (answer == ANSWER_SOMETIMES && model_evaluate(model, condition)) return answer;
        is_hopeless[attempts[i].encoding] = answer == ANSWER_SOMETIMES;
    }
    return ANSWER_UNKNOWN;
}

Answer solver_decide(Solver *s, Terms *t, Term *condition, Model *model) {
    Model unwanted;
    if (term_is(condition, false)) return ANSWER_NEVER;
    if (model_from_samples(t, condition, model ? model : &unwanted)) return ANSWER_SOMETIMES;

    Arena scratch = {0};
    Map positions = {0};
    TermVec parts = term_parts(&scratch, condition, &positions);
    Digest digest = digest_of(&scratch, parts, &positions);
    uint64_t known = map_get(&s->answers, digest.first).number;
    Answer answer = (Answer)(known & ANSWER_MASK);
    if (known - answer != digest.second || (answer == ANSWER_SOMETIMES && model)) {
        answer = try_attempts(s, t, condition, parts, model ? model : &unwanted);
        remember(s, (Digest){digest.first, digest.second | answer});
    }
    arena_free(&scratch);
    return answer;
}
