/* Sets of integers: two bounds, both of them members, and the holes between.

   The holes are [] if there are none. Where they are dense they are '$bits'(Base, Word, ...), with
   a bit for each member, and otherwise '$value'(Low, High, ...), the gaps in order. Either may say
   anything about what lies outside the bounds, so moving a bound leaves them as they are. */
#pragma once

#include "constraints/bound.h"

typedef struct {
    Bound low;
    Bound high;
    Cell holes;
} Domain;

/* As many as keep a word a small integer that is not negative. */
enum { WORD_BITS = 60 };

ALWAYS_INLINE bool has_bits(Domain domain) {
    return domain.holes != NIL && functor_name(*untag(domain.holes, TAG_STRUCTURE)) == ATOM(bits);
}

/* The word that has the bit of a value between the bounds. */
ALWAYS_INLINE Cell *word_for(Domain domain, Bound value, Cell *bit) {
    Cell *parts = untag(domain.holes, TAG_STRUCTURE) + 1;
    uint64_t place = (value - parts[0]) >> TAG_BITS;
    *bit = (Cell)1 << (place % WORD_BITS + TAG_BITS);
    return &parts[1 + place / WORD_BITS];
}

/* The nearest member from a value that is between the bounds, upwards and downwards. */
Bound member_from(Solver *s, Domain domain, Bound value);
Bound member_down_from(Solver *s, Domain domain, Bound value);

ALWAYS_INLINE bool contains(Solver *s, Domain domain, Bound value) {
    Cell bit;
    if (below(value, domain.low) || below(domain.high, value)) return false;
    if (domain.holes == NIL) return true;
    if (has_bits(domain)) return *word_for(domain, value, &bit) & bit;
    return member_from(s, domain, value) == value;
}

/* The least member above a value, or NO_CELL. */
static inline Bound member_after(Solver *s, Domain domain, Bound value) {
    if (!below(value, domain.high) || s->raised) return NO_CELL;
    return below(value, domain.low) ? domain.low : member_from(s, domain, plus(s, value, ONE));
}

/* The unbroken run that begins at a member. After NO_CELL comes a run that begins with NO_CELL. */
Range run_from(Solver *s, Domain domain, Bound member);

#define FOR_EACH_RUN(run, s, domain)                                          \
    for (Range run = run_from(s, domain, (domain).low); (run).low != NO_CELL; \
         (run) = run_from(s, domain, member_after(s, domain, (run).high)))

#define FOR_EACH_MEMBER(member, s, domain)                 \
    for (Bound member = (domain).low; (member) != NO_CELL; \
         (member) = member_after(s, domain, member))

Bound domain_size(Solver *s, Domain domain);
bool overlap(Solver *s, Domain a, Domain b);

/* From some runs that are in order and do not touch. */
Status make_domain(Solver *s, const Range *runs, size_t count, Domain *domain);
