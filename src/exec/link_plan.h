// link_plan.h: what ocamlopt would put in an executable, and in what order.
#ifndef EXEC_LINK_PLAN_H
#define EXEC_LINK_PLAN_H

#include "exec/formats/ocaml_files.h"
#include "exec/real_tool.h"

// Why fecho cannot do a link. `cause` completes "... because".
typedef struct {
    const char *cause, *remedy; // The second may be NULL.
} Obstacle;

// A .cmx or .cmxa of the command.
typedef struct {
    const char *path;
    const char *object_path; // Its .o or .a.
    bool is_library;
} LinkInput;

typedef struct {
    NativeUnit unit;
    const LinkInput *input;
    bool is_linked;
} PlannedUnit;

// It leaves out the libraries that come with OCaml.
typedef struct {
    VEC(const LinkInput *) inputs;
    VEC(PlannedUnit) units; // All that the inputs have, in order.
    StringVec folders;      // The include path.
    StringVec c_words;      // For the C compiler that links.
} LinkPlan;

// False for an obstacle, and for any mistake that OCaml would report.
bool link_plan_make(const ToolCall *call, LinkPlan *plan, Obstacle *obstacle);

#endif
