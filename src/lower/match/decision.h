// decision.h: pattern matching, by way of a decision graph (Maranget 2008).
//
//   d ::= arm [when guard else d]  |  switch o with case -> d | ... [| _ -> d]
//       | open o, reading o, ... in d  |  name o as x, ... in d  |  fail
//
// An occurrence o is a part of the value. Equal subproblems give the same node, so the graph is a
// tree with sharing, and no path tests anything twice. Where even that would be too large, and for
// `--match naive`, rows are tried in groups instead, and a group that fails goes to the next.
// A NULL node cannot be reached.
#ifndef LOWER_MATCH_DECISION_H
#define LOWER_MATCH_DECISION_H

#include "base/text.h"
#include "core/build.h"
#include "typing/tree/typed.h"

typedef enum {
    // These are loaded where they are first needed.
    OCCURRENCE_SUBJECT,
    OCCURRENCE_FIELD,
    OCCURRENCE_FLOAT,
    // These could change, so they are read once, when their parent is opened.
    OCCURRENCE_MUTABLE_FIELD,
    OCCURRENCE_MUTABLE_FLOAT,
    OCCURRENCE_ELEMENT,
    OCCURRENCE_FORCED,
    // A variable of an or-pattern, whichever side matched.
    OCCURRENCE_NAMED,
} OccurrenceKind;

typedef struct Occurrence Occurrence;
struct Occurrence {
    OccurrenceKind kind;
    uint32_t id; // Dense.
    uint32_t index;
    Occurrence *parent;
    const Ident *ident; // OCCURRENCE_NAMED.
};

static inline bool occurrence_is_pinned(const Occurrence *o) {
    return o->kind >= OCCURRENCE_MUTABLE_FIELD;
}

// A list of patterns, each at its occurrence. Equal lists are equal pointers.
typedef struct Part Part;
struct Part {
    Occurrence *at;
    const TypedPattern *pattern;
    const Part *next;
};

typedef struct {
    TypedPattern *pattern;
    const TypedExpr *guard; // May be NULL.
    Builder body; // Set by match_emit, with the variables bound. No hole if it is never chosen.
} MatchArm;

typedef struct {
    Span span;
    Var subject;       // Or else NO_VAR, and the subject is a tuple that is not built yet...
    VarVec components; // ...of these.
    VEC(MatchArm) arms;
    bool is_partial;
    Var failure; // What it raises if no arm matches. NO_VAR for Match_failure.
} Match;

typedef struct Decision Decision;

// The keys of constructors and polymorphic variants with arguments start here.
#define KEY_OF_BLOCKS ((int64_t)1 << 40)

typedef struct {
    int64_t key; // Ordered as the values are. Strings are ordered by length, then by bytes.
    const TypedPattern *pattern;
    Decision *then;
} DecisionCase;
typedef VEC(DecisionCase) DecisionCaseVec;

typedef enum { DECIDE_ARM, DECIDE_SWITCH, DECIDE_OPEN, DECIDE_NAME, DECIDE_FAIL } DecisionKind;

struct Decision {
    DecisionKind kind;
    uint32_t id;                 // Dense, and greater than those of its children.
    uint32_t uses;               // Counted in the finished graph.
    bool is_fallback;            // It starts a group of rows, and trusts nothing read before.
    uint32_t arm;                // DECIDE_ARM.
    Occurrence *at;              // DECIDE_SWITCH, DECIDE_OPEN.
    const TypedPattern *pattern; // Likewise: the first row's, which gives the type.
    const Part *parts;           // The variables to bind, or for DECIDE_OPEN what to read.
    DecisionCaseVec cases;       // In increasing order.
    Decision *next;              // What follows; the default; where a guard fails.
};

typedef struct {
    Decision *root;
    VEC(Decision *) nodes; // By id.
    Occurrence *subject;
    uint32_t occurrence_count;
    Map named;      // By ident's stamp: its OCCURRENCE_NAMED.
    bool has_gadts; // Then a pattern's type holds only after the tests to its left.
} DecisionGraph;

static inline bool decision_is_shared(const Decision *d) {
    return d->uses > 1 || (d->uses == 1 && d->is_fallback);
}

// Whether a case, which is not the first, has the next key after the one before and the same node.
static inline bool decision_case_continues(const DecisionCase *one) {
    const TypedPattern *head = one->pattern;
    bool is_counted = head->kind != TPAT_LITERAL || head->literal.kind == LITERAL_INT ||
                      head->literal.kind == LITERAL_CHAR;
    return is_counted && one[-1].then == one->then && one[-1].key + 1 == one->key;
}

DecisionGraph match_decide(Arena *a, const Match *match, bool is_naive);

// Prints the graph, unless it decides nothing. For Graphviz, `graphs_drawn` counts those so far;
// for text it is NULL.
void match_print(Text *out, Program *p, const Match *match, const DecisionGraph *graph,
                 size_t *graphs_drawn);

#endif
