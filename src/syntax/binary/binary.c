// binary.c: the two kinds of file.
//   parse tree ::= magic, the source's name, the tree
//   typed tree ::= [a .cmi] magic, cmt_infos
#include "syntax/binary/binary.h"

#include "syntax/binary/tree_reader.h"
#include "syntax/binary/untype.h"

enum { LETTER_STRUCTURE = 'M', LETTER_SIGNATURE = 'N', LETTER_CMI = 'I', LETTER_CMT = 'T' };

bool binary_is_tree(Str file) { return datum_magic_letter(file) != 0; }

const Datum *binary_cmt_infos(DatumReader *r, Str file) {
    enum { CMI_MESSAGES = 3 };
    if (datum_magic_letter(file) == LETTER_CMI) {
        datum_take_magic(r, &file, LETTER_CMI);
        for (size_t i = 0; i < CMI_MESSAGES; i++) datum_skip(r, &file);
    }
    datum_take_magic(r, &file, LETTER_CMT);
    return datum_take(r, &file);
}

typedef struct {
    TreeReader tree;
    Str file;
    bool is_interface;
    AstItemVec items;
} Parsing;

static const Datum *parse_tree_of(DatumReader *r, Str file, bool is_interface) {
    char letter = datum_magic_letter(file);
    if (letter == LETTER_CMI || letter == LETTER_CMT) {
        const Datum *tree = datum_field(r, binary_cmt_infos(r, file), CMT_TREE);
        if (datum_tag(r, tree) != (is_interface ? CMT_INTERFACE : CMT_IMPLEMENTATION))
            datum_refuse(r, "it holds no whole typed tree of that kind");
        tree = datum_field(r, tree, 0);
        return is_interface ? untype_signature(r, tree) : untype_structure(r, tree);
    }
    datum_take_magic(r, &file, is_interface ? LETTER_SIGNATURE : LETTER_STRUCTURE);
    datum_skip(r, &file);
    return datum_take(r, &file);
}

static void parse(DatumReader *r, void *context) {
    Parsing *p = context;
    const Datum *tree = parse_tree_of(r, p->file, p->is_interface);
    p->items = p->is_interface ? read_signature(&p->tree, tree) : read_structure(&p->tree, tree);
}

bool binary_parse(Arena *a, Diag *diag, Sources *sources, Source *source, Str file,
                  bool is_interface, AstItemVec *items) {
    Arena scratch = {0};
    DatumReader r = {.arena = &scratch};
    Parsing p = {{&r, a, sources, source, {0}}, file, is_interface, {0}};
    bool ok = datum_try(&r, parse, &p);
    arena_free(&scratch);
    sources_end_places(sources, source);
    if (!ok) diag_error(diag, (Span){0}, "Cannot read the tree in %s: %s", source->path, r.problem);
    *items = p.items;
    return ok;
}
