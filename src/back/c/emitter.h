// emitter.h: the state that the parts of the C back end share. runtime/portable/stack.h gives the
// conventions of the code that they write.
#ifndef BACK_C_EMITTER_H
#define BACK_C_EMITTER_H

#include "back/c/call_traits.h"
#include "back/c/liveness.h"

// The whole C file.
typedef struct {
    Arena *arena;
    Program *program;
    const CallTraits *traits;
    bool *is_used; // By id: the static data that the code reaches.
    bool *is_global_used;
    Map declared; // By Symbol: the C functions that have a prototype.
    bool calls_stubs;
    Map closure_types;   // By arity: those that have a typedef.
    Text declarations;   // Of both.
    size_t result_count; // The most that any function leaves in `results`.
    size_t frame_slots;  // Of all the functions together.
} CFile;

// What a slot of the value stack holds. A variable that is in none is in its C variable.
typedef struct {
    Var var;
    bool is_stale; // A call has been made since the C variable was last set.
} FrameSlot;
typedef VEC(FrameSlot) Frame;

// The state in which every jump to a join must arrive.
typedef struct {
    const Join *join;
    Frame frame;
    bool is_loop; // Its frame is fixed before the jumps are seen.
    bool has_goto;
} Landing;

// One C function.
typedef struct {
    CFile *file;
    Program *program;
    Arena *arena;
    const Fun *fun;
    RootLiveness liveness;
    Text body;
    unsigned indent;

    Frame frame;
    size_t most_slots;
    Map landings;      // By label.
    Map calls_in_loop; // By label: a call that saves the frame can lead to that loop.
    Map is_reached;    // By label.
    Map sizes;         // By node.
    size_t young_left; // Words that were taken from the nursery and are not blocks yet.
    unsigned resume_points;

    bool uses_result, uses_young, uses_sp, restarts;
} Emitter;

// emitter.c

void emit_line(Emitter *c, const char *fmt, ...) PRINTF_LIKE(2, 3);
void emit_open(Emitter *c, const char *fmt, ...) PRINTF_LIKE(2, 3); // Adds " {" and indents.
void emit_close(Emitter *c);
void emit_label(Emitter *c, const char *name);

// "prefix_name_id", with what C does not allow in a name replaced.
const char *c_identifier(Arena *a, const char *prefix, Symbol name, uint32_t id);
const char *c_function_name(Arena *a, const Program *p, Var fun);
const char *c_type(Rep rep);
const char *c_member(Rep rep); // Of a Cell.

// An expression for a constant, or the name of a variable.
const char *c_operand(Emitter *c, Var v);

// Declares the node's result as `expression`, or just evaluates that if the result is not needed.
void emit_binding(Emitter *c, const Expr *e, size_t result, const char *expression);

// data.c

const char *data_constant(CFile *file, Arena *a, Var v);
const char *data_global(CFile *file, Arena *a, int64_t index);
const char *data_box_operations(BoxKind kind);
const char *data_closure_header(Arena *a, const Program *p, VarVec fields);
void data_quote(Text *out, Str bytes);  // As a C string literal.
void data_emit(CFile *file, Text *out); // The globals, the constants in use, and `roots`.

// frame.c

Frame frame_copy(Emitter *c, Frame frame);
void frame_load(Emitter *c, Var v); // Makes its C variable current.
void frame_load_all(Emitter *c, VarVec vars);

// Saves what must outlive a call of that reach, and gives the expression for the new top.
const char *frame_save(Emitter *c, Live live, Reach reach);
void frame_emit_collection(Emitter *c, const Expr *e, size_t words);

Landing *frame_landing(Emitter *c, Label label); // NULL if nothing reaches it.
void frame_define_joins(Emitter *c, const Expr *e);
void frame_arrive(Emitter *c, Label label); // Puts the frame as that join expects it.
const char *frame_label_name(Emitter *c, Label label);

// If `condition` holds, raises `exception`, or passes on the pending one if that is NULL.
void frame_emit_raise_if(Emitter *c, const char *condition, Label handler, const char *exception);

// prims.c

void prims_emit(Emitter *c, const Expr *e);
const char *prims_test(Emitter *c, const Expr *e); // As a C condition.
bool prims_is_test(const Expr *e);

// calls.c

bool calls_takes_sp(const CFile *file, const Fun *fun);
bool calls_takes_self(const CFile *file, const Fun *fun);
const char *calls_reentry_name(Arena *a, const Program *p, const Fun *fun);
void calls_emit_call(Emitter *c, const Expr *e);
void calls_emit_tail_call(Emitter *c, const Expr *e);
void calls_emit_return(Emitter *c, const Expr *e);

// externs.c

void externs_emit(Emitter *c, const Expr *e);

// body.c

void body_emit(Emitter *c);

// Assigns all at once, leaving out the targets that are not needed.
void body_emit_moves(Emitter *c, VarVec targets, VarVec sources, Live needed);

// function.c

void function_emit_prototype(CFile *file, const Fun *fun, Text *out);
void function_emit(CFile *file, const Fun *fun, Text *out);

#endif
