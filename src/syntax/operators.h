/* Operator tables. Each module has one, which falls back on its parent's. */
#pragma once

#include "term/engine.h"

typedef enum { PREFIX, INFIX, POSTFIX, FIXITIES } Fixity;
typedef enum { FY, FX, XFX, XFY, YFX, XF, YF } Specifier;

enum { ARGUMENT_PRIORITY = 999, HIGHEST_PRIORITY = 1200 };

/* In the order of Specifier, and ended by NULL. */
extern const char *const specifier_names[];

typedef struct {
    int priority; /* zero if there is no such operator */
    Specifier specifier;
} Operator;

struct Reading;
struct Syntax;

/* How terms are read and written in all modules. Each switch is zero at first. */
typedef struct {
    bool variable_functors; /* Name( begins a compound term, although Name has a capital */
    bool hexadecimal;       /* write_term/2 and print/1 use the escape sequences of the standard */
    bool own_print_options; /* the flag print_write_options has been set */
    bool no_quotations;     /* {| begins no quasi quotation */
    uint8_t attributes;     /* an AttributeStyle */
    /* Calls the parsers of a term's quasi quotations, which are written in Prolog. */
    Status (*parse_quotations)(Engine *e, const struct Syntax *syntax, struct Reading *reading);
} Notation;

/* How the text of one module is read. Only its operators are inherited. */
typedef struct Syntax {
    Table operators;
    const struct Syntax *parent;
    uint8_t double_quotes; /* a TextForm */
    uint8_t back_quotes;
    bool var_prefix;        /* only an underscore begins a variable */
    bool no_escapes;        /* a backslash between quotes is a character like any other */
    bool natural_rationals; /* 1/3 is a number */
    bool delp_notation;     /* for .delp files, and for text that is not source; see terse.c */
    Notation notation;      /* counts only in the one without a parent */
} Syntax;

static inline const Notation *notation_of(const Syntax *syntax) {
    while (syntax->parent) syntax = syntax->parent;
    return &syntax->notation;
}

/* The dot of Dict.Key, which is in no table. */
#define DICT_DOT ((Operator){100, YFX})

/* Dicts, quasi quotations and digits in spaced groups. The iso dialect has none of them, nor has
   the classic one, which is the one with spaced arguments. */
static inline bool has_extended_syntax(const Engine *e) {
    return !e->flags.strict_syntax && !e->flags.spaced_arguments;
}

static inline Fixity fixity_of(Specifier specifier) {
    return specifier <= FX ? PREFIX : specifier <= YFX ? INFIX : POSTFIX;
}

/* The highest priority that an operand may have. */
static inline int left_limit(Operator op) {
    return op.priority - (op.specifier != YFX && op.specifier != YF);
}

static inline int right_limit(Operator op) {
    return op.priority - (op.specifier != XFY && op.specifier != FY);
}

Operator find_operator(const Engine *e, const Syntax *syntax, Cell name, Fixity fixity);
bool is_operator(const Engine *e, const Syntax *syntax, Cell name);

/* A program that makes an operator of the dot means lists by it. */
bool has_dict_dot(const Engine *e, const Syntax *syntax);

/* Priority zero hides the parent's operator too. */
Status define_operator(Engine *e, Syntax *syntax, Cell name, Operator op);

/* Those of the standard, or those that the default dialect adds to them. */
Status define_standard_operators(Engine *e, Syntax *syntax);
Status define_common_operators(Engine *e, Syntax *syntax);

/* op(Priority, Specifier, Name); and a list of those for all in force that have a priority and a
   specifier, where -1 stands for any. */
Cell operator_term(Engine *e, Cell name, Operator op);
Status list_operators(Engine *e, const Syntax *syntax, int priority, int specifier, Cell *list);
