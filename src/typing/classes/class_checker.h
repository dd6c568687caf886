// class_checker.h: what the files that type classes share. Each function aborts on an error.
#ifndef TYPING_CLASSES_CLASS_CHECKER_H
#define TYPING_CLASSES_CLASS_CHECKER_H

#include "syntax/ast_class.h"
#include "typing/classes/classes.h"
#include "typing/env/env.h"
#include "typing/types/object_type.h"
#include "typing/types/typer.h"

// The class whose definition is being checked.
typedef struct {
    Path *path;          // Of the type of its objects.
    int32_t outer_level; // What its leading `let`s cannot generalise comes down to this.
    Span self_coercion;  // Of a (self :> c), which can be checked only once c is known.
} ClassInProgress;

typedef struct {
    ClassMember member;
    bool is_defined_here; // As opposed to inherited, or only declared.
} MemberState;

typedef struct {
    VEC(MemberState *) list;
    Map by_name;
} MemberTable;

// One `object ... end`, of a class or of a class type.
typedef struct {
    Typer *typer;
    Type *self;
    MemberTable variables, methods;
    TypedObject *typed;
    ClassInProgress *definition; // NULL in an immediate object or a class type.
} ObjectScope;

typedef enum { NAME_SELF, NAME_VARIABLE, NAME_ANCESTOR } ObjectNameKind;

// What a value's name means, if an object binds it.
struct ObjectName {
    ObjectNameKind kind;
    bool is_too_early; // Outside the methods and initialisers, where there is no object yet.
    ObjectScope *scope;
    const TypedMember *ancestor;
};

// The name under which methods find their object, whatever it calls itself.
static inline Symbol enclosing_object_name(void) { return sym_of("{< >}"); }

// ---- members.c

ObjectScope *object_scope_begin(Typer *t);
MemberState *member_find(const MemberTable *table, Symbol name);

// Each adds the member, or makes it agree with the one of that name. A method with no type takes
// the one that it has, or else a monomorphic one.
MemberState *declare_variable(ObjectScope *s, const Env *env, Span span, ClassMember variable);
MemberState *declare_method(ObjectScope *s, const Env *env, Span span, ClassMember method);
void declare_inherited(ObjectScope *s, const Env *env, Span span, const ClassType *parent);
void declare_constraint(ObjectScope *s, const Env *env, const AstMember *ast);

ClassType object_scope_finish(ObjectScope *s, const Env *env, Span span);

// Makes public the methods that self has come to list. Those that were not declared are virtual.
void class_type_settle(Typer *t, const Env *env, Span span, ClassType *type);

// `noun` says what may not have virtual members: "class", "class type" or "object".
void refuse_virtual_members(Typer *t, Span span, const ClassType *type, const char *noun);

// ---- class_type_expr.c

ClassType class_type_of_ast(Typer *t, const Env *env, const AstClassType *ast);

// An instance of `decl`. If that is not generic yet, only the row of self is new.
ClassDecl class_decl_instance(Typer *t, const Env *env, const ClassDecl *decl);

// The type of `[args] name`, where `decl` is what that names. If `keeps_self_open`, its self joins
// t->types.open_selves, until the inheritance or the group of classes ends.
ClassType class_type_apply(Typer *t, const Env *env, Span span, const AstPath *name,
                           const ClassDecl *decl, AstTypeVec args, bool keeps_self_open);

// ---- class_expr.c

// `is_per_object` says that `ast` is evaluated for each object, as a parent is.
TypedClass *class_infer(Typer *t, const Env *env, const AstClass *ast, ClassInProgress *definition,
                        bool is_per_object);

// ---- object_body.c

// `definition` may be NULL. If `is_immediate`, nothing can inherit it, so self has a closed type.
TypedClass *object_body_infer(Typer *t, const Env *env, const AstObject *ast, Span span,
                              ClassInProgress *definition, bool is_immediate);

// ---- include_class.c

// For (class : type).
void class_constrain(Typer *t, const Env *env, Span span, ClassType actual, ClassType expected);

#endif
