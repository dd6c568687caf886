#include "exec/link_plan.h"

#include "base/symbol.h"
#include "compile/file.h"
#include "exec/include_path.h"

#include <errno.h>
#include <string.h>

typedef struct {
    const ToolCall *call;
    Arena *arena;
    LinkPlan *plan;
    Obstacle *obstacle;
    VEC(NativeLibrary) libraries; // With C parts, in order; their options have no $CAMLORIGIN.
    Map is_bundled;               // By the Symbol of a unit.
} Planner;

PRINTF_LIKE(2, 3) static bool give_up(Planner *p, const char *fmt, ...) {
    Text cause = {.arena = p->arena};
    va_list args;
    va_start(args, fmt);
    text_vprintf(&cause, fmt, args);
    va_end(args);
    p->obstacle->cause = text_string(&cause);
    return false;
}

// ---- Reading the inputs

static const char *with_origin(Arena *a, const char *option, const char *library) {
    static const char variable[] = "$CAMLORIGIN";
    Text out = {.arena = a};
    for (const char *at; (at = strstr(option, variable)); option = at + strlen(variable)) {
        text_add(&out, option, (size_t)(at - option));
        text_puts(&out, file_join(a, file_folder(a, library), "."));
    }
    text_puts(&out, option);
    return text_string(&out);
}

static const char *read_units(Planner *p, const char *path, bool is_library, NativeLibrary *units) {
    Str file;
    if (!file_read(p->arena, path, &file)) return strerror(errno);
    if (is_library) return cmxa_read(p->arena, file, units);
    NativeUnit unit;
    const char *problem = cmx_read(p->arena, file, &unit);
    *units = (NativeLibrary){0};
    if (!problem) VEC_PUSH(p->arena, &units->units, unit);
    return problem;
}

static bool add_input(Planner *p, const char *name, bool is_library) {
    Arena *a = p->arena;
    const char *path = include_path_find(a, p->plan->folders, name);
    if (!path) return give_up(p, "%s cannot be found", name);
    NativeLibrary library = {0};
    const char *problem = read_units(p, path, is_library, &library);
    if (problem) return give_up(p, "%s cannot be read: %s", path, problem);
    if (is_bundled_file(a, p->call->setup, path)) {
        for (size_t i = 0; i < library.units.len; i++)
            map_slot(a, &p->is_bundled, sym_of(library.units.at[i].name).id)->number = true;
        return true;
    }
    const char *object =
        arena_printf(a, "%s.%c", file_without_extension(a, path), is_library ? 'a' : 'o');
    const LinkInput *input =
        arena_copy(a, &(LinkInput){path, object, is_library}, 1, sizeof *input);
    VEC_PUSH(a, &p->plan->inputs, input);
    for (size_t i = 0; i < library.units.len; i++)
        VEC_PUSH(a, &p->plan->units, ((PlannedUnit){library.units.at[i], input, false}));
    for (size_t i = 0; i < library.c_options.len; i++)
        library.c_options.at[i] = with_origin(a, library.c_options.at[i], path);
    if (!p->call->command.omits_autolink) VEC_PUSH(a, &p->libraries, library);
    return true;
}

// ---- Choosing the units

// A library's unit is linked only if something after it needs it.
static bool choose_units(Planner *p) {
    Map is_required = {0}, is_linked = {0};
    StringVec required = {0};
    for (size_t i = p->plan->units.len; i-- > 0;) {
        PlannedUnit *planned = &p->plan->units.at[i];
        const NativeUnit *unit = &planned->unit;
        MapValue *need = map_slot(p->arena, &is_required, sym_of(unit->name).id);
        planned->is_linked = need->number || !planned->input->is_library ||
                             unit->is_always_linked || p->call->command.links_all;
        if (!planned->is_linked) continue;
        need->number = false;
        if (map_slot(p->arena, &is_linked, sym_of(unit->name).id)->number++)
            return give_up(p, "the module %s is linked twice", unit->name);
        for (size_t k = 0; k < unit->implementations.len; k++) {
            const char *name = unit->implementations.at[k].name;
            map_slot(p->arena, &is_required, sym_of(name).id)->number = true;
            VEC_PUSH(p->arena, &required, name);
        }
    }
    for (size_t i = 0; i < required.len; i++) {
        Symbol name = sym_of(required.at[i]);
        if (!map_get(&is_required, name.id).number) continue;
        if (!map_get(&p->is_bundled, name.id).number)
            return give_up(p, "no module %s is linked before those that need it", sym_text(name));
        if (sym_is(name, "Thread") || sym_is(name, "Event"))
            return give_up(p, "it uses %s, and fecho has no threads", sym_text(name));
        if (sym_is(name, "Dynlink"))
            return give_up(
                p, "it uses Dynlink, and a program that is compiled whole cannot load plugins");
    }
    return true;
}

// All the units must have been checked against the same interfaces.
static bool check_consistency(Planner *p) {
    Map digests = {0};
    for (size_t i = 0; i < p->plan->units.len; i++) {
        ImportVec imports = p->plan->units.at[i].unit.interfaces;
        for (size_t k = 0; p->plan->units.at[i].is_linked && k < imports.len; k++) {
            if (!imports.at[k].digest.at) continue;
            MapValue *first = map_slot(p->arena, &digests, sym_of(imports.at[k].name).id);
            if (!first->pointer) first->pointer = &imports.at[k].digest;
            if (!str_eq(*(const Str *)first->pointer, imports.at[k].digest))
                return give_up(p, "its units disagree on the interface %s", imports.at[k].name);
        }
    }
    return true;
}

// ---- The C parts

static bool add_c_options(Planner *p, StringVec options) {
    for (size_t i = 0; i < options.len; i++)
        if (!shell_words(p->arena, options.at[i], &p->plan->c_words))
            return give_up(p, "the option -ccopt %s needs a shell", options.at[i]);
    return true;
}

// Libraries whose functions fecho's own runtime has.
static bool is_bundled_c_library(const char *word) {
    static const char *const words[] = {"-lunix",       "-lunixnat",    "-lcamlstr",
                                        "-lcamlstrnat", "-lthreadsnat", "-lbigarray"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcmp(word, words[i]) == 0) return true;
    return false;
}

static void add_c_object(Planner *p, const char *word) {
    if (is_bundled_c_library(word)) return;
    VEC_PUSH(p->arena, &p->plan->c_words, word[0] == '@' ? file_join(p->arena, ".", word) : word);
}

// The command's own come first, and then those of each library from the last to the first.
static bool gather_c_words(Planner *p) {
    Arena *a = p->arena;
    const OcamlCommand *command = &p->call->command;
    for (size_t i = 0; i < p->plan->folders.len; i++)
        VEC_PUSH(a, &p->plan->c_words, arena_printf(a, "-L%s", p->plan->folders.at[i]));
    if (!add_c_options(p, command->c_options)) return false;
    for (size_t i = p->libraries.len; i-- > 0;)
        if (!add_c_options(p, p->libraries.at[i].c_options)) return false;
    for (size_t i = 0; i < command->inputs.len; i++) {
        OcamlInput input = command->inputs.at[i];
        if (input.kind == INPUT_FOREIGN) add_c_object(p, input.text);
        StringVec words =
            input.kind == INPUT_LINKER_WORDS ? str_words(a, input.text) : (StringVec){0};
        for (size_t k = 0; k < words.len; k++) add_c_object(p, words.at[k]);
    }
    for (size_t i = p->libraries.len; i-- > 0;)
        for (size_t k = 0; k < p->libraries.at[i].c_objects.len; k++)
            add_c_object(p, p->libraries.at[i].c_objects.at[k]);
    return true;
}

bool link_plan_make(const ToolCall *call, LinkPlan *plan, Obstacle *obstacle) {
    Arena *a = call->arena;
    const OcamlCommand *command = &call->command;
    *plan = (LinkPlan){.folders = include_path_of(a, call->setup, command)};
    Planner p = {.call = call, .arena = a, .plan = plan, .obstacle = obstacle};
    if (call->setup->obstacle) return give_up(&p, "%s", call->setup->obstacle);
    if (command->unsupported_in_link)
        return give_up(&p, "fecho has no option %s", command->unsupported_in_link);
    if (!add_input(&p, file_join(a, call->setup->library_dir, "stdlib.cmxa"), true)) return false;
    for (size_t i = 0; i < command->inputs.len; i++) {
        OcamlInput input = command->inputs.at[i];
        bool has_units = input.kind == INPUT_UNIT || input.kind == INPUT_LIBRARY;
        if (has_units && !add_input(&p, input.text, input.kind == INPUT_LIBRARY)) return false;
    }
    return choose_units(&p) && check_consistency(&p) && gather_c_words(&p);
}
