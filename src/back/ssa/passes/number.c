// number.c: value numbering. It simplifies each instruction, and reuses an equal one that
// dominates.
//   a = load [x + 8]                 a = load [x + 8]
//   check i <u a               =>    check i <u a
//   b = load [x + 8]
//   check i <u b
// A load is equal to an earlier load or store if its regions of memory have the same version.
#include "back/ssa/algebra.h"
#include "back/ssa/header.h"
#include "back/ssa/memory.h"
#include "back/ssa/passes/passes.h"

#include <string.h>

typedef struct {
    uint32_t of[REGION_COUNT];
} Versions;

// All that decides an instruction's result. It has no padding, so it is hashed as bytes.
typedef struct {
    int64_t imm;
    uint32_t op, detail, version, bank;
    uint32_t args[4];
} Key;

typedef struct {
    Key key;
    Instr *value; // For a condition: NULL.
    Block *block; // From where it is available.
} Entry;

typedef struct {
    Algebra algebra; // First, so that a pointer to it points to this.
    Proc *proc;
    Map entries;
    const Regions *loop_writes;
    Versions *exit_versions; // By block.
    uint32_t version_count;

    Block *block;
    Versions versions;
    uint32_t position;
} Numberer;

// The table

static uint32_t version_of(const Numberer *n, Regions regions) {
    uint32_t version = 0;
    for (unsigned r = 0; regions >> r; r++)
        if (regions >> r & 1) version = MAX(version, n->versions.of[r]);
    return version;
}

static void overwrite(Numberer *n, Regions regions) {
    n->version_count++;
    for (unsigned r = 0; regions >> r; r++)
        if (regions >> r & 1) n->versions.of[r] = n->version_count;
}

static Key key_with_args(Op op, const Instr *instr, size_t first, size_t end) {
    Key key = {.op = op};
    for (size_t i = first; i < end; i++) key.args[i - first] = instr->args.at[i]->id + 1;
    return key;
}

static Key key_of_access(const Numberer *n, const Instr *access, Kind kind) {
    Key key = key_with_args(OP_LOAD, access, ssa_base_position(access), access->args.len);
    key.imm = access->imm;
    key.bank = bank_of(kind);
    key.detail =
        (access->access.bytes * 4U + access->access.shift) * MEMORY_COUNT + access->access.memory;
    key.version = version_of(n, ssa_regions_accessed(access) | REGION_REGISTERS);
    return key;
}

static bool is_slow(Op op) {
    return op == OP_DIV || op == OP_MOD || op == OP_FDIV || op == OP_FSQRT;
}

static Key key_of(const Numberer *n, const Instr *instr) {
    if (instr->op == OP_LOAD) return key_of_access(n, instr, instr->kind);
    Key key = key_with_args(instr->op, instr, 0, instr->args.len);
    if (ssa_is(instr, IS_COMMUTATIVE) && key.args[0] > key.args[1]) {
        key.args[0] = key.args[1];
        key.args[1] = instr->args.at[0]->id + 1;
    }
    key.detail = instr->cond;
    key.version = is_slow(instr->op) ? 0 : version_of(n, REGION_REGISTERS);
    return key;
}

static Key key_of_condition(const Instr *test, Cond cond) {
    Key key = key_with_args(OP_BRANCH, test, 0, 2);
    key.detail = cond;
    return key;
}

static uint64_t hash_of(const Key *key) {
    uint64_t words[sizeof *key / sizeof(uint64_t)];
    memcpy(words, key, sizeof words);
    uint64_t hash = 0;
    for (size_t i = 0; i < COUNT_OF(words); i++) hash = map_hash_mix(hash, words[i]);
    return hash;
}

static const Entry *find(const Numberer *n, Key key) {
    const Entry *entry = map_get(&n->entries, hash_of(&key)).pointer;
    if (!entry || memcmp(&entry->key, &key, sizeof key) != 0) return NULL;
    return cfg_dominates(entry->block, n->block) ? entry : NULL;
}

static void record(Numberer *n, Key key, Instr *value) {
    Entry entry = {key, value, n->block};
    Arena *a = n->proc->arena;
    map_slot(a, &n->entries, hash_of(&key))->pointer = arena_copy(a, &entry, 1, sizeof entry);
}

static Instr *intern(Algebra *algebra, Instr *instr) {
    Numberer *n = (Numberer *)algebra;
    Key key = key_of(n, instr);
    const Entry *entry = find(n, key);
    if (entry) {
        // A division that was hoisted above the test of its sign now serves other paths too.
        if (instr->op == OP_DIV || instr->op == OP_MOD) entry->value->imm &= instr->imm;
        return entry->value;
    }
    record(n, key, instr);
    instr->position = n->position;
    return ssa_append(n->proc, n->block, instr);
}

// Instructions

static Verdict decide(Numberer *n, Instr *test) {
    Verdict verdict = algebra_simplify_test(&n->algebra, test);
    if (verdict != VERDICT_UNKNOWN) return verdict;
    if (find(n, key_of_condition(test, test->cond))) return VERDICT_TRUE;
    return find(n, key_of_condition(test, cond_negated(test->cond))) ? VERDICT_FALSE
                                                                     : VERDICT_UNKNOWN;
}

// The size of a static array never changes, even if its items do.
static Instr *static_header(const Numberer *n, const Instr *load) {
    const Program *p = n->proc->whole->program;
    int64_t word_bytes = p->target->word_bytes;
    if (ssa_base(load)->op != OP_STATIC || ssa_index(load)) return NULL;
    if (load->imm != -word_bytes || load->access.bytes != word_bytes) return NULL;
    const Const *constant = core_constant(p, (Var){(uint32_t)ssa_base(load)->imm});
    if (constant->kind != CONST_BLOCK) return NULL;
    return ssa_int(n->proc, header_of(constant->fields.len, constant->tag));
}

static Instr *number_value(Numberer *n, Instr *instr) {
    Verdict verdict = ssa_is(instr, HAS_COND) ? decide(n, instr) : VERDICT_UNKNOWN;
    if (verdict != VERDICT_UNKNOWN && instr->op == OP_COMPARE)
        return ssa_int(n->proc, verdict == VERDICT_TRUE);
    if (verdict != VERDICT_UNKNOWN) return instr->args.at[verdict == VERDICT_TRUE ? 2 : 3];
    Instr *simpler =
        instr->op == OP_LOAD ? static_header(n, instr) : algebra_simplify(&n->algebra, instr);
    return simpler ? simpler : intern(&n->algebra, instr);
}

static void number_store(Numberer *n, Instr *store) {
    Instr *value = store->args.at[0];
    bool is_narrow = store->access.bytes < n->proc->whole->isa->target->word_bytes;
    if (is_narrow && value->kind != KIND_FLOAT)
        store->args.at[0] = algebra_low_bits(&n->algebra, value);
    store->access.has_barrier &= value->kind == KIND_VALUE;
    overwrite(n, ssa_regions_written(n->proc, store));
    if (!is_narrow) record(n, key_of_access(n, store, value->kind), value);
}

static void number_instr(Numberer *n, Instr *instr) {
    ssa_resolve_args(instr);
    n->position = instr->position;
    Op op = instr->op;
    if (ssa_is(instr, IS_PURE) || op == OP_LOAD || op == OP_DIV || op == OP_MOD) {
        Instr *value = number_value(n, instr);
        if (value != instr) ssa_replace(instr, value);
        if (value->block && !value->name.id) value->name = instr->name;
        return;
    }
    Verdict verdict = ssa_is(instr, HAS_COND) ? decide(n, instr) : VERDICT_UNKNOWN;
    if (op == OP_CHECK && verdict == VERDICT_TRUE) return;
    if (op == OP_CHECK) record(n, key_of_condition(instr, instr->cond), NULL);
    if (op == OP_STORE) number_store(n, instr);
    if (ssa_is_call(instr) || op == OP_RESERVE) overwrite(n, ssa_regions_written(n->proc, instr));
    ssa_append(n->proc, n->block, instr);
    if (op == OP_BRANCH && verdict != VERDICT_UNKNOWN)
        ssa_take_edge(n->block, verdict == VERDICT_FALSE);
}

// Blocks

// An edge from a later block is accounted for by its loop, if it has one.
static void merge_versions(Numberer *n) {
    const Block *block = n->block;
    Regions changed = cfg_is_header(block) ? n->loop_writes[block->loop->id] : 0;
    if (block->dominator) n->versions = n->exit_versions[block->dominator->id];
    for (size_t p = 0; p < block->preds.len; p++) {
        const Block *pred = block->preds.at[p];
        if (cfg_dominates(block, pred)) continue;
        bool is_visited = pred->tree_enter < block->tree_enter;
        for (unsigned r = 0; r < REGION_COUNT; r++)
            if (!is_visited || n->exit_versions[pred->id].of[r] != n->versions.of[r])
                changed |= (Regions)1 << r;
    }
    overwrite(n, changed);
}

static void number_block(Numberer *n, Block *block) {
    n->block = block;
    merge_versions(n);
    if (block->preds.len == 1 && ssa_exit(block->preds.at[0])->op == OP_BRANCH) {
        const Instr *test = ssa_exit(block->preds.at[0]);
        bool holds = block == test->block->succs.at[0];
        record(n, key_of_condition(test, holds ? test->cond : cond_negated(test->cond)), NULL);
    }

    InstrVec instrs = block->instrs;
    block->instrs = (InstrVec){0};
    for (size_t i = 0; i < instrs.len; i++) number_instr(n, instrs.at[i]);
    n->exit_versions[block->id] = n->versions;
}

bool ssa_number_values(Proc *proc) {
    Numberer n = {.algebra = {proc, intern},
                  .proc = proc,
                  .loop_writes = ssa_regions_written_by_loops(proc),
                  .exit_versions = NEW(proc->arena, Versions, proc->blocks.len)};
    Block *const *order = cfg_dominator_order(proc);
    for (size_t b = 0; b < proc->blocks.len; b++) number_block(&n, order[b]);
    return true;
}
