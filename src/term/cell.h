/* Cells: the 64-bit words that terms are made of. manual/internals.md has a picture. */
#pragma once

#include "base/common.h"

typedef uint64_t Cell;

/* The two kinds of variable share their low bits, so one test drives dereferencing; and only an
   integer has all three bits set, so one test checks both operands of a sum. */
typedef enum {
    TAG_REFERENCE,  /* -> a cell, which points to itself while it is unbound */
    TAG_STRUCTURE,  /* -> functor, arguments */
    TAG_LIST,       /* -> head, tail */
    TAG_BOX,        /* -> box header, raw words */
    TAG_ATTRIBUTED, /* -> a cell that points to itself while it is unbound, attributes */
    TAG_ATOM,
    TAG_HEADER, /* a functor or a box header; never a term */
    TAG_INTEGER,
} Tag;

enum { TAG_BITS = 3, TAG_MASK = 7, TAG_COUNT = 8 };

/* No term is all zeros. */
#define NO_CELL ((Cell)0)

/* Sets of tags. */
enum {
    TAGS_VARIABLE = 1 << TAG_REFERENCE | 1 << TAG_ATTRIBUTED,
    TAGS_COMPOUND = 1 << TAG_STRUCTURE | 1 << TAG_LIST,
    TAGS_ATOMIC = 1 << TAG_ATOM | 1 << TAG_INTEGER | 1 << TAG_BOX,
    TAGS_ANY = TAGS_VARIABLE | TAGS_COMPOUND | TAGS_ATOMIC,
    TAGS_POINTER = TAGS_VARIABLE | TAGS_COMPOUND | 1 << TAG_BOX,
};

ALWAYS_INLINE Tag tag_of(Cell cell) {
    return (Tag)(cell & TAG_MASK);
}

ALWAYS_INLINE bool has_tag_in(Cell cell, unsigned tags) {
    return tags >> tag_of(cell) & 1;
}

ALWAYS_INLINE Cell *address_of(Cell cell) {
    return (Cell *)(cell & ~(Cell)TAG_MASK);
}

/* address_of for a known tag, which the processor subtracts for free. */
ALWAYS_INLINE Cell *untag(Cell cell, Tag tag) {
    return (Cell *)(cell - tag);
}

ALWAYS_INLINE Cell tagged(const Cell *address, Tag tag) {
    return (Cell)address + tag;
}

/* Variables. Every test below, from is_variable on, takes a dereferenced cell. */

ALWAYS_INLINE bool is_variable(Cell cell) {
    return (cell & 3) == 0;
}

ALWAYS_INLINE Cell dereference(Cell cell) {
    if (LIKELY(!is_variable(cell))) return cell;
    for (Cell target = *address_of(cell); target != cell; target = *address_of(cell)) {
        cell = target;
        if (LIKELY(!is_variable(cell))) break;
    }
    return cell;
}

/* Small integers: 61 bits. */

#define SMALL_MAXIMUM (INT64_MAX >> TAG_BITS)
#define SMALL_MINIMUM (INT64_MIN >> TAG_BITS)

ALWAYS_INLINE bool fits_small(int64_t value) {
    return value >= SMALL_MINIMUM && value <= SMALL_MAXIMUM;
}

ALWAYS_INLINE Cell small(int64_t value) {
    return (Cell)value << TAG_BITS | TAG_INTEGER;
}

ALWAYS_INLINE int64_t small_value(Cell cell) {
    return (int64_t)cell >> TAG_BITS;
}

ALWAYS_INLINE bool is_small(Cell cell) {
    return tag_of(cell) == TAG_INTEGER;
}

ALWAYS_INLINE bool both_small(Cell a, Cell b) {
    return is_small(a & b);
}

/* An aligned C pointer in the guise of an integer, which the collector leaves alone. */
ALWAYS_INLINE Cell disguise(const void *pointer) {
    return (Cell)pointer | TAG_INTEGER;
}

ALWAYS_INLINE void *reveal(Cell cell) {
    return (void *)(cell - TAG_INTEGER);
}

/* Atoms and functors keep the atom's number in their upper half. */

/* Programs keep the hashes of terms, which depend on these numbers. */
typedef enum {
    HEADER_FUNCTOR,
    HEADER_FLOAT,
    HEADER_STRING,
    HEADER_POSITIVE, /* the limbs of a big integer */
    HEADER_NEGATIVE,
    HEADER_RATIONAL, /* the numerator's signed count of limbs, its limbs, and the denominator's */
} HeaderKind;

enum { ATOM_SHIFT = 32, SIZE_SHIFT = 6, LARGEST_ARITY = (1 << (ATOM_SHIFT - SIZE_SHIFT)) - 1 };

#define ATOM_CELL(number) ((Cell)(number) << ATOM_SHIFT | TAG_ATOM)
#define FUNCTOR_CELL(atom, arity) ((atom)-TAG_ATOM + ((Cell)(arity) << SIZE_SHIFT) + TAG_HEADER)
#define BOX_HEADER(kind, size) ((Cell)(size) << SIZE_SHIFT | (Cell)(kind) << TAG_BITS | TAG_HEADER)

ALWAYS_INLINE bool is_atom(Cell cell) {
    return tag_of(cell) == TAG_ATOM;
}

ALWAYS_INLINE Cell functor_name(Cell functor) {
    return ATOM_CELL(functor >> ATOM_SHIFT);
}

ALWAYS_INLINE size_t functor_arity(Cell functor) {
    return (uint32_t)functor >> SIZE_SHIFT;
}

ALWAYS_INLINE HeaderKind header_kind(Cell header) {
    return (HeaderKind)(header >> TAG_BITS & 7);
}

/* How many raw words follow a header. Whatever scans cells in a row must step over them. */
ALWAYS_INLINE size_t raw_size(Cell header) {
    return header_kind(header) == HEADER_FUNCTOR ? 0 : header >> SIZE_SHIFT;
}

/* Boxes. */

ALWAYS_INLINE bool is_box(Cell cell) {
    return tag_of(cell) == TAG_BOX;
}

ALWAYS_INLINE Cell *box_of(Cell cell) {
    return untag(cell, TAG_BOX);
}

/* In cells, with the header. */
ALWAYS_INLINE size_t box_size(const Cell *box) {
    return 1 + (*box >> SIZE_SHIFT);
}

static inline bool boxes_equal(const Cell *a, const Cell *b) {
    return *a == *b && memcmp(a, b, box_size(a) * sizeof(Cell)) == 0;
}

ALWAYS_INLINE bool is_float(Cell cell) {
    return is_box(cell) && *box_of(cell) == BOX_HEADER(HEADER_FLOAT, 1);
}

ALWAYS_INLINE bool is_string(Cell cell) {
    return is_box(cell) && header_kind(*box_of(cell)) == HEADER_STRING;
}

ALWAYS_INLINE bool is_big(Cell cell) {
    return is_box(cell) && (unsigned)header_kind(*box_of(cell)) - HEADER_POSITIVE < 2;
}

ALWAYS_INLINE bool is_integer(Cell cell) {
    return is_small(cell) || is_big(cell);
}

/* A rational number that is not an integer. It is in lowest terms, so equal ones look alike. */
ALWAYS_INLINE bool is_fraction(Cell cell) {
    return is_box(cell) && header_kind(*box_of(cell)) == HEADER_RATIONAL;
}

ALWAYS_INLINE bool is_number(Cell cell) {
    return is_small(cell) || (is_box(cell) && !is_string(cell));
}

ALWAYS_INLINE bool is_atomic(Cell cell) {
    return has_tag_in(cell, TAGS_ATOMIC);
}

ALWAYS_INLINE double float_value(Cell cell) {
    double value;
    memcpy(&value, box_of(cell) + 1, sizeof value);
    return value;
}

enum { FLOAT_CELLS = 2 };

ALWAYS_INLINE Cell float_at(Cell *box, double value) {
    box[0] = BOX_HEADER(HEADER_FLOAT, 1);
    memcpy(box + 1, &value, sizeof value);
    return tagged(box, TAG_BOX);
}

/* Compound terms. A list cell counts as '.'/2, and no structure has that functor. */

#define NIL ATOM_CELL(0)
#define LIST_FUNCTOR FUNCTOR_CELL(ATOM_CELL(1), 2)

ALWAYS_INLINE bool is_pair(Cell cell) {
    return tag_of(cell) == TAG_LIST;
}

ALWAYS_INLINE bool is_structure(Cell cell) {
    return tag_of(cell) == TAG_STRUCTURE;
}

ALWAYS_INLINE bool is_compound(Cell cell) {
    return has_tag_in(cell, TAGS_COMPOUND);
}

ALWAYS_INLINE bool is_callable(Cell cell) {
    return has_tag_in(cell, TAGS_COMPOUND | 1 << TAG_ATOM);
}

ALWAYS_INLINE bool has_functor(Cell cell, Cell functor) {
    return is_structure(cell) && *untag(cell, TAG_STRUCTURE) == functor;
}

/* Of a callable term. */
ALWAYS_INLINE Cell functor_of(Cell cell) {
    if (is_structure(cell)) return *untag(cell, TAG_STRUCTURE);
    return is_pair(cell) ? LIST_FUNCTOR : FUNCTOR_CELL(cell, 0);
}

ALWAYS_INLINE size_t arity_of(Cell cell) {
    return functor_arity(functor_of(cell));
}

ALWAYS_INLINE Cell *arguments_of(Cell compound) {
    return address_of(compound) + is_structure(compound);
}

/* Dereferenced, and counted from zero. */
ALWAYS_INLINE Cell argument(Cell compound, size_t index) {
    return dereference(arguments_of(compound)[index]);
}

ALWAYS_INLINE Cell head_of(Cell pair) {
    return dereference(untag(pair, TAG_LIST)[0]);
}

ALWAYS_INLINE Cell tail_of(Cell pair) {
    return dereference(untag(pair, TAG_LIST)[1]);
}
