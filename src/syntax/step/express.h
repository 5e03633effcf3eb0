// EXPRESS schemas (ISO 10303-11), as far as they declare data. Algorithms and expressions are
// passed over. Each name points into the document, and so tells its place.
#ifndef SYNTAX_STEP_EXPRESS_H
#define SYNTAX_STEP_EXPRESS_H

#include "base/arena.h"
#include "syntax/document.h"

enum {
    EXPRESS_MAX_NESTING = 64,
    EXPRESS_MAX_NAME = 255
};

typedef struct Word {
    Span text;
    Span alias; ///< After AS, in an interface.
    struct Word *next;
} Word;

typedef enum {
    FORM_SIMPLE, ///< STRING and the like.
    FORM_NAMED,
    FORM_GENERIC,
    FORM_AGGREGATE,
    FORM_SELECT,
    FORM_ENUMERATION
} TypeForm;

typedef struct ExpressType {
    TypeForm form;
    Span name;            ///< A keyword, a type, or what a select or an enumeration is based on.
    int64_t fewest, most; ///< Elements, or -1 where that is open or must be computed.
    struct ExpressType *base; ///< The type of the elements of an aggregate.
    Word *items;
} ExpressType;

typedef struct Attribute {
    Span name;
    Span redeclares; ///< A supertype, or empty.
    Span renamed;    ///< Its new name, or empty.
    const ExpressType *type;
    bool optional, derived, unique;
    struct Attribute *next;
} Attribute;

/// A ONEOF constraint: an instance may belong to the subtypes of at most one operand.
typedef struct OneOf {
    struct Operand {
        Word *entities;
        struct Operand *next;
    } * operands;
    struct OneOf *next;
} OneOf;

typedef enum {
    DECLARED_ENTITY,
    DECLARED_TYPE,
    DECLARED_CONSTRAINT, ///< On the subtypes of the entity that it names.
    DECLARED_INTERFACE,  ///< USE or REFERENCE, of the schema that it names.
    DECLARED_RULE
} DeclarationKind;

typedef struct Declaration {
    DeclarationKind kind;
    Span name;
    Word *words; ///< Supertypes; or what an interface lists.
    Attribute *attributes;
    OneOf *one_ofs;
    const ExpressType *type;
    Word *rules; ///< The labels of those that are passed over.
    bool abstract;
    struct Declaration *next;
} Declaration;

typedef struct ExpressSchema {
    const Document *document;
    Span name;
    uint64_t digest; ///< Of its tokens, whatever the space and the remarks between them.
    Declaration *declarations;
    struct ExpressSchema *next;
} ExpressSchema;

/// Puts the schemas of a decoded document in front of those at `list`. They live in the arena.
RdlStatus express_read(ExpressSchema **list, Arena *arena, const Document *document);

#endif
