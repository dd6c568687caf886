// decl.h: what a name can be declared as, module types, and how each thing is laid out at run time.
// A declaration is immutable once its definition has been checked; substitution copies it.
#ifndef TYPING_TYPES_DECL_H
#define TYPING_TYPES_DECL_H

#include "base/source.h"
#include "typing/types/types.h"

typedef struct TypeDecl TypeDecl;
typedef struct ClassDecl ClassDecl; // In class_type.h.
typedef struct ObjectName ObjectName;
typedef struct ModuleType ModuleType;
typedef struct Signature Signature;
typedef struct Subst Subst;

// Values.

// How an argument or a result is passed to or from C.
typedef enum {
    NATIVE_VALUE,
    NATIVE_UNTAGGED_INT,
    NATIVE_FLOAT,
    NATIVE_INT32,
    NATIVE_INT64,
    NATIVE_NATIVEINT,
} NativeRepr;

typedef struct {
    Symbol name;        // The first string: `%addint`, `caml_foo`.
    Symbol native_name; // The second string, or else the same as `name`.
    uint32_t arity;     // The arrows written in its type.
    NativeRepr *params; // `arity` of them.
    NativeRepr result;
    bool is_noalloc, is_pure, is_reads, is_fresh; // [@@noalloc], [@@fecho.pure] and so on.
} Primitive;

typedef struct ValueDecl {
    Type *type; // A scheme: instantiate it.
    Span span;
    const Primitive *primitive; // Set for an `external`, which has no address and takes no field.
    const Address *address;     // Set by the environment in what it returns.
    bool is_used;               // Set by env_lookup_value.
    const ObjectName *object_name; // Set for self, an instance variable or an ancestor.
} ValueDecl;

// Types.

typedef uint8_t Variance;
enum {
    VARIANCE_MAY_POS = 1,  // May occur covariantly.
    VARIANCE_MAY_NEG = 2,  // May occur contravariantly.
    VARIANCE_MAY_WEAK = 4, // May occur under the left of an arrow, or mutably: do not generalise.
    VARIANCE_INJECTIVE = 8,
    VARIANCE_POS = 16, // Surely occurs covariantly.
    VARIANCE_NEG = 32,
    VARIANCE_INVARIANT = 64,

    VARIANCE_UNKNOWN = VARIANCE_MAY_POS | VARIANCE_MAY_NEG | VARIANCE_MAY_WEAK,
    VARIANCE_COVARIANT = VARIANCE_MAY_POS | VARIANCE_POS | VARIANCE_INJECTIVE,
    VARIANCE_CONTRAVARIANT = VARIANCE_MAY_NEG | VARIANCE_NEG | VARIANCE_INJECTIVE,
    VARIANCE_FULL = 127,
};

typedef struct {
    Symbol name;
    Span span;
    bool is_mutable;
    Type *type; // A TYPE_POLY if the field is polymorphic.
} LabelDecl;
typedef VEC(LabelDecl) LabelDeclVec;

typedef struct {
    Symbol name;
    Span span;
    TypeVec args;        // Empty with an inline record.
    LabelDeclVec labels; // The inline record, if not empty.
    Type *result;        // Set only for a GADT constructor.
} ConstructorDecl;
typedef VEC(ConstructorDecl) ConstructorDeclVec;

typedef enum {
    RECORD_BOXED,     // A block of tag 0.
    RECORD_FLOAT,     // A flat array of doubles.
    RECORD_UNBOXED,   // Its only field.
    RECORD_INLINE,    // The constructor's own block, of tag `tag`.
    RECORD_EXTENSION, // The extension constructor's own block: the fields start at 1.
} RecordRepr;

typedef enum { DECL_ABSTRACT, DECL_VARIANT, DECL_RECORD, DECL_OPEN } TypeDeclKind;
typedef enum { IMMEDIATE_UNKNOWN, IMMEDIATE_ON_64_BITS, IMMEDIATE_ALWAYS } Immediacy;

struct TypeDecl {
    TypeDeclKind kind;
    Span span;
    TypeVec params;
    Variance *variance; // One for each parameter.
    Type *manifest;     // What it equals, or NULL.
    ConstructorDeclVec constructors;
    LabelDeclVec labels;
    RecordRepr record_repr;
    uint32_t tag;          // Of an inline record's constructor.
    bool is_inline_record; // Its path is a PATH_INLINE.
    Immediacy immediacy;
    bool is_private;
    bool is_unboxed;
    bool is_newtype;         // Locally abstract or existential, so a GADT match may equate it.
    int32_t expansion_scope; // For a local equation, the level of its match; otherwise 0.
};

typedef struct ExtensionDecl {
    Path *type_path;
    TypeVec params;
    ConstructorDecl constructor;
    bool is_private;
} ExtensionDecl;

// Constructors and labels as patterns and expressions see them. The environment makes these.
// Their types are generic and share variables, so instantiate them together.

typedef enum {
    CONSTRUCTOR_CONSTANT,  // The integer `tag`.
    CONSTRUCTOR_BLOCK,     // A block of tag `tag`.
    CONSTRUCTOR_UNBOXED,   // Its only argument.
    CONSTRUCTOR_EXTENSION, // The slot at `address` if constant, else a block [slot, arguments...].
} ConstructorRepr;

typedef struct ConstructorDesc ConstructorDesc;
typedef VEC(const ConstructorDesc *) ConstructorDescVec;
struct ConstructorDesc {
    Symbol name;
    Span span;
    Path *type_path;
    Type *result;
    TypeVec args;         // With an inline record, one: the record's type.
    TypeVec existentials; // The variables of `args` that are not in `result`.
    ConstructorRepr repr;
    uint32_t tag;
    uint32_t index;                       // In its declaration.
    uint32_t constant_count, block_count; // In its type; 0 for an extension.
    ConstructorDescVec siblings;          // All of its type, in order; empty for an extension.
    const TypeDecl *inline_record;        // If set, the argument is the constructed value itself.
    bool is_gadt, is_private;
    Path *path;                     // Extension only.
    const Address *address;         // Extension only.
    const ExtensionDecl *extension; // Extension only.
};

typedef struct LabelDesc LabelDesc;
typedef VEC(const LabelDesc *) LabelDescVec;
struct LabelDesc {
    Symbol name;
    Span span;
    Path *type_path;
    Type *record; // The record's type.
    Type *type;   // The field's: a TYPE_POLY if it is polymorphic.
    uint32_t index;
    RecordRepr repr;
    uint32_t tag;           // RECORD_INLINE.
    const Address *address; // RECORD_EXTENSION: the constructor's slot.
    LabelDescVec siblings;  // All of its record, in order.
    bool is_mutable, is_private;
};

// Modules.

typedef enum { MTY_IDENT, MTY_SIGNATURE, MTY_FUNCTOR, MTY_ALIAS } ModuleTypeKind;

struct ModuleType {
    ModuleTypeKind kind;
    Path *path;             // MTY_IDENT: a module type. MTY_ALIAS: a module.
    Signature *signature;   // MTY_SIGNATURE.
    Ident *param;           // MTY_FUNCTOR: NULL if it has no name.
    ModuleType *param_type; // NULL for a generative functor.
    ModuleType *result;
};

typedef enum {
    SIG_VALUE,
    SIG_TYPE,
    SIG_EXTENSION,
    SIG_MODULE,
    SIG_MODULE_TYPE,
    SIG_CLASS,
    SIG_CLASS_TYPE,
} SigItemKind;

// The place of a type, module or class in its group. An extension is FIRST or NEXT, or NONE if it
// was declared by `exception`.
typedef enum { GROUP_NONE, GROUP_FIRST, GROUP_NEXT } GroupPlace;

// How new an item of the library is, when no release was asked for: see releases.h.
typedef enum {
    VINTAGE_ORIGINAL, // OCaml 4.13 has it, or it is the user's.
    VINTAGE_LATER,    // 4.13 lacks it, but every fecho has had it.
    VINTAGE_ADDED,    // Programs were built without it, so it gives way to every other meaning.
} Vintage;

typedef struct {
    SigItemKind kind;
    Vintage vintage;
    GroupPlace place;
    bool is_absent; // A module alias that takes no field.
    bool is_ghost;  // It comes with the class or class type before it.
    Span span;
    Ident *ident;
    union {
        ValueDecl *value;
        const TypeDecl *type;
        const ExtensionDecl *extension;
        const ClassDecl *class_decl; // SIG_CLASS and SIG_CLASS_TYPE.
        ModuleType *module;          // SIG_MODULE and SIG_MODULE_TYPE, where NULL means abstract.
    };
} SigItem;
typedef VEC(SigItem) SigItemVec;

// No two items of one kind have the same name. Read the items through signature_items (subst.h):
// a substitution is applied only when they are first needed.
struct Signature {
    SigItemVec items;
    Signature *source; // If set, the items are still to be made from these, by `pending`.
    const Subst *pending;
};

// A module is a block with a field for each item for which this holds, in signature order.
static inline bool sig_item_has_field(const SigItem *item) {
    return item->kind == SIG_VALUE    ? !item->value->primitive
           : item->kind == SIG_MODULE ? !item->is_absent
                                      : item->kind == SIG_EXTENSION || item->kind == SIG_CLASS;
}

// Whether other items' types can refer to this one.
static inline bool sig_item_binds_path(const SigItem *item) {
    return item->kind == SIG_TYPE || item->kind == SIG_MODULE || item->kind == SIG_MODULE_TYPE;
}

static inline SigItem sig_item_module(Ident *ident, ModuleType *type, Span span) {
    return (SigItem){.kind = SIG_MODULE,
                     .is_absent = type->kind == MTY_ALIAS,
                     .span = span,
                     .ident = ident,
                     .module = type};
}

#endif
