#include "constraints/holes.h"

#include "term/build.h"

/* Bits are used if they take no more words than this, and a few for each run. */
enum { FEWEST_WORDS = 8, WORDS_FOR_A_RUN = 4 };

#define FULL_WORD (((Cell)1 << WORD_BITS) - 1)

/* The first place from a value on whose bit is set after `flip`. The last word has a clear bit. */
ALWAYS_INLINE Bound scan_up(Domain domain, Bound value, uint64_t flip) {
    const Cell *parts = arguments_of(domain.holes);
    uint64_t place = (value - parts[0]) >> TAG_BITS;
    size_t index = place / WORD_BITS;
    uint64_t word = (parts[1 + index] >> TAG_BITS ^ flip) & FULL_WORD << place % WORD_BITS;
    while (word == 0) word = parts[1 + ++index] >> TAG_BITS ^ flip;
    return parts[0] + ((index * WORD_BITS + (size_t)__builtin_ctzll(word)) << TAG_BITS);
}

static Bound scan_down(Domain domain, Bound value) {
    const Cell *parts = arguments_of(domain.holes);
    uint64_t place = (value - parts[0]) >> TAG_BITS;
    size_t index = place / WORD_BITS;
    uint64_t word = parts[1 + index] >> TAG_BITS & (((uint64_t)2 << place % WORD_BITS) - 1);
    while (word == 0) word = parts[index--] >> TAG_BITS;
    return parts[0] + ((index * WORD_BITS + 63 - (size_t)__builtin_clzll(word)) << TAG_BITS);
}

/* The first gap that ends at or after a value, or NULL. */
static const Range *gap_from(Domain domain, Bound value) {
    const Range *gaps = (const Range *)arguments_of(domain.holes);
    size_t count = arity_of(domain.holes) / 2;
    size_t first = 0;
    for (size_t end = count; first < end;) {
        size_t middle = (first + end) / 2;
        if (below(gaps[middle].high, value)) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    return first < count ? &gaps[first] : NULL;
}

Bound member_from(Solver *s, Domain domain, Bound value) {
    if (domain.holes == NIL) return value;
    if (has_bits(domain)) return scan_up(domain, value, 0);
    const Range *gap = gap_from(domain, value);
    return gap && !below(value, gap->low) ? plus(s, gap->high, ONE) : value;
}

Bound member_down_from(Solver *s, Domain domain, Bound value) {
    if (domain.holes == NIL) return value;
    if (has_bits(domain)) return scan_down(domain, value);
    const Range *gap = gap_from(domain, value);
    return gap && !below(value, gap->low) ? minus(s, gap->low, ONE) : value;
}

Range run_from(Solver *s, Domain domain, Bound member) {
    if (domain.holes == NIL || member == NO_CELL) return (Range){member, domain.high};
    const Range *gap = has_bits(domain) ? NULL : gap_from(domain, member);
    Bound end = has_bits(domain) ? scan_up(domain, member, FULL_WORD) : gap ? gap->low : SUP;
    return (Range){member, lesser(minus(s, end, ONE), domain.high)};
}

static Bound count_members(Domain domain) {
    Cell first_bit;
    Cell last_bit;
    const Cell *first = word_for(domain, domain.low, &first_bit);
    const Cell *last = word_for(domain, domain.high, &last_bit);
    size_t count = 0;
    for (const Cell *word = first; word <= last; word++) {
        Cell from = word == first ? first_bit : 1 << TAG_BITS;
        count += count_bits(*word & ~(from - 1) & (word == last ? 2 * last_bit - 1 : ~(Cell)0));
    }
    return small((int64_t)count);
}

Bound domain_size(Solver *s, Domain domain) {
    if (has_bits(domain)) return count_members(domain);
    Bound size = ZERO;
    FOR_EACH_RUN(run, s, domain) size = plus(s, size, plus(s, minus(s, run.high, run.low), ONE));
    return size;
}

bool overlap(Solver *s, Domain a, Domain b) {
    Bound last = lesser(a.high, b.high);
    for (Bound value = greater(a.low, b.low); !below(last, value) && !s->raised;) {
        Bound in_a = member_from(s, a, value);
        if (below(last, in_a)) break;
        value = member_from(s, b, in_a);
        if (value == in_a) return true;
    }
    return false;
}

static void set_bits(Cell *words, uint64_t first, uint64_t last) {
    for (uint64_t index = first / WORD_BITS; index <= last / WORD_BITS; index++) {
        uint64_t from = index == first / WORD_BITS ? first % WORD_BITS : 0;
        uint64_t to = index == last / WORD_BITS ? last % WORD_BITS : WORD_BITS - 1;
        words[index] |= (((Cell)2 << to) - ((Cell)1 << from)) << TAG_BITS;
    }
}

static Status make_bits(Solver *s, const Range *runs, size_t count, size_t words, Cell *holes) {
    TRY(reserve(s->e, 2 + words));
    *holes = new_compound(s->e, FUNCTOR(bits, 1 + words));
    Cell *parts = arguments_of(*holes);
    parts[0] = runs[0].low;
    for (size_t index = 1; index <= words; index++) parts[index] = ZERO;
    for (const Range *run = runs; run < runs + count; run++)
        set_bits(parts + 1, (run->low - parts[0]) >> TAG_BITS, (run->high - parts[0]) >> TAG_BITS);
    return SUCCEEDED;
}

static Status make_gaps(Solver *s, const Range *runs, size_t count, Cell *holes) {
    TRY(reserve(s->e, 2 * count));
    *holes = new_compound(s->e, FUNCTOR(value, 2 * (count - 1)));
    Range *gaps = (Range *)arguments_of(*holes);
    for (size_t index = 0; index + 1 < count; index++)
        gaps[index] = (Range){plus(s, runs[index].high, ONE), minus(s, runs[index + 1].low, ONE)};
    return SUCCEEDED;
}

Status make_domain(Solver *s, const Range *runs, size_t count, Domain *domain) {
    *domain = (Domain){runs[0].low, runs[count - 1].high, NIL};
    if (count == 1) return SUCCEEDED;
    if (count > LARGEST_ARITY / (2 * WORDS_FOR_A_RUN)) return stack_overflow(s->e);
    bool narrow = both_small(domain->low, domain->high) && domain->high != small(SMALL_MAXIMUM);
    size_t words =
        narrow ? (((domain->high - domain->low) >> TAG_BITS) + 1) / WORD_BITS + 1 : SIZE_MAX;
    return words <= FEWEST_WORDS + WORDS_FOR_A_RUN * count
               ? make_bits(s, runs, count, words, &domain->holes)
               : make_gaps(s, runs, count, &domain->holes);
}
