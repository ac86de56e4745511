#include "compiler/selector.h"

enum { CERTAIN = -1, DOUBTFUL = -2 };

static Label select_among(Selector *selector, Candidates candidates, const Knowledge *known);

static const Demand *demand_of(const Candidate *candidate, int argument) {
    return &candidate->precondition.demands[argument];
}

static bool same_path(Path a, Path b) {
    return a.constant == b.constant && a.argument == b.argument && a.inner == b.inner;
}

/* Whether a comparison's operands have been compared, and with what outcome. */
static bool find_outcome(const Knowledge *known, const Comparison *comparison, unsigned *outcome) {
    for (const Comparison *made = known->comparisons;
         made < known->comparisons + known->comparison_count; made++) {
        *outcome = made->outcomes;
        if (same_path(made->left, comparison->left) && same_path(made->right, comparison->right))
            return true;
        *outcome = *outcome == BELOW ? ABOVE : *outcome == ABOVE ? BELOW : *outcome;
        if (same_path(made->left, comparison->right) && same_path(made->right, comparison->left))
            return true;
    }
    *outcome = 0;
    return false;
}

static bool may_serve(const Selector *selector, const Candidate *candidate,
                      const Knowledge *known) {
    for (int argument = 0; argument < selector->guarded; argument++) {
        const Demand *demand = demand_of(candidate, argument);
        unsigned tags = known->tags[argument];
        if (tags == 0 || tags == TAGS_VARIABLE) continue;
        if (!(demand->tags & tags) || (demand->key && demand->key != known->keys[argument]))
            return false;
    }
    const Comparison *comparison = &candidate->precondition.comparison;
    unsigned outcome;
    return !comparison->outcomes || !find_outcome(known, comparison, &outcome) || !outcome ||
           (comparison->outcomes & outcome);
}

/* CERTAIN if the clause will reach its cut, an argument if it will should that be unbound, and
   otherwise DOUBTFUL. Two unbound arguments will not do: they may be one variable. */
static int doubt_about(const Selector *selector, const Candidate *candidate,
                       const Knowledge *known) {
    const Precondition *precondition = &candidate->precondition;
    unsigned outcome = 0;
    find_outcome(known, &precondition->comparison, &outcome);
    if (!precondition->cuts || (precondition->comparison.outcomes && !outcome)) return DOUBTFUL;
    int doubt = CERTAIN;
    bool tests_unbound = false;
    for (int argument = 0; argument < selector->guarded; argument++) {
        const Demand *demand = demand_of(candidate, argument);
        unsigned tags = known->tags[argument];
        bool tested = demand->sure != TAGS_ANY;
        if (tested && (!tags || (tags & ~demand->sure))) return DOUBTFUL;
        tests_unbound |= tested && tags == TAGS_VARIABLE;
        if (demand->plain || (demand->shallow && demand->key == known->keys[argument])) continue;
        if (doubt != CERTAIN || (tags && tags != TAGS_VARIABLE)) return DOUBTFUL;
        doubt = argument;
    }
    return doubt != CERTAIN && tests_unbound ? DOUBTFUL : doubt;
}

static Candidates narrow(Selector *selector, Candidates candidates, const Knowledge *known) {
    Candidates left = {arena_allocate(selector->arena, candidates.count * sizeof(Candidate *)), 0};
    selector->assembler->failed |= !left.items;
    for (size_t index = 0; left.items && index < candidates.count; index++) {
        const Candidate *candidate = candidates.items[index];
        if (!may_serve(selector, candidate, known)) continue;
        left.items[left.count++] = candidate;
        if (doubt_about(selector, candidate, known) == CERTAIN) break;
    }
    return left;
}

Label try_in_turn(Selector *selector, Candidates candidates, const Knowledge *known) {
    Assembler *assembler = selector->assembler;
    Label start = label_here(assembler);
    int doubt = doubt_about(selector, candidates.items[0], known);
    if (doubt >= 0) {
        unsigned otherwise = TAGS_ATOMIC | TAGS_COMPOUND | 1 << TAG_ATTRIBUTED;
        EMIT(assembler, OP_test_tags, doubt, otherwise, candidates.items[0]->label);
    }
    for (size_t index = 0; index < candidates.count; index++) {
        Opcode opcode = index == 0 ? OP_try : index + 1 < candidates.count ? OP_retry : OP_trust;
        if (index > 0) count_redo(assembler);
        EMIT(assembler, opcode, candidates.items[index]->label, (intptr_t)selector->width);
    }
    return start;
}

/* Switching on an argument. */

/* A later argument that has just one compound symbol is most likely a result. */
static bool is_worth_a_switch(Candidates candidates, int argument) {
    const Demand *first = NULL;
    bool some_open = false;
    for (size_t index = 0; index < candidates.count; index++) {
        const Demand *demand = demand_of(candidates.items[index], argument);
        if (demand->tags == TAGS_ANY) {
            some_open = true;
        } else if (!first) {
            first = demand;
        } else if (demand->key != first->key || demand->tags != first->tags) {
            return true;
        }
    }
    if (!first) return false;
    const Candidate *leader = candidates.items[0];
    bool leads = leader->precondition.cuts || leader->precondition.comparison.outcomes;
    return argument == 0 ? some_open || leads
                         : some_open && !(first->key && first->tags & TAGS_COMPOUND);
}

static Label select_case(Selector *selector, Candidates candidates, Knowledge known, int argument,
                         unsigned tags, Cell key) {
    known.tags[argument] = tags;
    known.keys[argument] = key;
    known.switches++;
    return select_among(selector, candidates, &known);
}

bool new_cases(Selector *selector, Candidates candidates, Cases *cases) {
    *cases = (Cases){arena_allocate(selector->arena, candidates.count * sizeof(Cell)),
                     arena_allocate(selector->arena, candidates.count * sizeof(Label))};
    selector->assembler->failed |= !cases->keys || !cases->labels;
    return !selector->assembler->failed;
}

void add_key(Cases *cases, Cell key) {
    size_t place = 0;
    while (place < cases->count && cases->keys[place] != key) place++;
    if (place == cases->count && key != NO_CELL && key != LIST_FUNCTOR)
        cases->keys[cases->count++] = key;
}

/* Whether a tag, with a key that is not among the cases, suits some clause that not all tags suit.
 */
static bool singles_out(Candidates candidates, int argument, Tag tag) {
    for (size_t index = 0; index < candidates.count; index++) {
        const Demand *demand = demand_of(candidates.items[index], argument);
        bool has_case = demand->key != NO_CELL && demand->key != LIST_FUNCTOR;
        if (demand->tags != TAGS_ANY && demand->tags >> tag & 1 && !has_case) return true;
    }
    return false;
}

void emit_switch(Assembler *assembler, Source place, const Cases *cases) {
    static const Tag others[] = {TAG_INTEGER, TAG_ATOM, TAG_BOX};
    const Label *by_tag = cases->by_tag;
    if (cases->count > MOST_CASES) {
        intptr_t table =
            add_switch_table(assembler, by_tag, cases->keys, cases->labels, cases->count);
        return EMIT(assembler, OP_switch, place, by_tag[TAG_LIST], cases->unbound, table);
    }
    EMIT(assembler, OP_branch, place, by_tag[TAG_LIST], cases->unbound);
    for (size_t index = 0; index < cases->count; index++)
        EMIT(assembler, OP_case, place, (intptr_t)cases->keys[index], cases->labels[index]);
    for (const Tag *tag = others; tag < others + COUNT_OF(others); tag++) {
        if (by_tag[*tag] != by_tag[TAG_STRUCTURE])
            EMIT(assembler, OP_test_tags, place, TAGS_ANY & ~(1U << *tag), by_tag[*tag]);
    }
    EMIT(assembler, OP_jump, by_tag[TAG_STRUCTURE]);
}

static Label switch_on_argument(Selector *selector, Candidates candidates, const Knowledge *known,
                                int argument) {
    Cases cases;
    if (!new_cases(selector, candidates, &cases)) return selector->assembler->failure;
    for (size_t index = 0; index < candidates.count; index++)
        add_key(&cases, demand_of(candidates.items[index], argument)->key);
    for (size_t index = 0; index < cases.count; index++) {
        Cell key = cases.keys[index];
        Tag tag = tag_of(key) == TAG_HEADER ? TAG_STRUCTURE : tag_of(key);
        cases.labels[index] = select_case(selector, candidates, *known, argument, 1U << tag, key);
    }
    for (Tag tag = TAG_INTEGER; tag > TAG_REFERENCE; tag--) {
        if (!((TAGS_ATOMIC | TAGS_COMPOUND) >> tag & 1)) continue;
        Cell key = tag == TAG_LIST ? LIST_FUNCTOR : NO_CELL;
        bool shared = tag != TAG_INTEGER && !singles_out(candidates, argument, TAG_INTEGER) &&
                      !singles_out(candidates, argument, tag);
        cases.by_tag[tag] =
            shared ? cases.by_tag[TAG_INTEGER]
                   : select_case(selector, candidates, *known, argument, 1U << tag, key);
    }
    cases.unbound = select_case(selector, candidates, *known, argument, TAGS_VARIABLE, NO_CELL);
    Label start = label_here(selector->assembler);
    emit_switch(selector->assembler, argument, &cases);
    return start;
}

/* Switching on a comparison. */

static bool can_follow(Path path, const Knowledge *known) {
    if (path.constant) return true;
    unsigned tags = known->tags[path.argument];
    if (path.inner != WHOLE_ARGUMENT) return known->keys[path.argument] != NO_CELL;
    return !tags || tags & (1 << TAG_INTEGER | 1 << TAG_BOX);
}

static Source follow(Assembler *assembler, Path path, Source spare) {
    if (path.constant) return constant_source(assembler, NULL, path.constant);
    if (path.inner == WHOLE_ARGUMENT) return path.argument;
    EMIT(assembler, OP_load_argument, path.argument, path.inner, spare);
    return spare;
}

static Label switch_on_order(Selector *selector, Candidates candidates, Knowledge known,
                             Comparison comparison) {
    static const unsigned outcomes[] = {BELOW, EQUAL, ABOVE, 0};
    Assembler *assembler = selector->assembler;
    Label labels[COUNT_OF(outcomes)];
    Comparison *made = &known.comparisons[known.comparison_count++];
    *made = comparison;
    for (size_t index = 0; index < COUNT_OF(outcomes); index++) {
        made->outcomes = outcomes[index];
        labels[index] = select_among(selector, candidates, &known);
    }
    Label start = label_here(assembler);
    Source left = follow(assembler, comparison.left, FIRST_OPERAND_REGISTER);
    Source right = follow(assembler, comparison.right, FIRST_OPERAND_REGISTER + 1);
    EMIT(assembler, OP_switch_order, left, right, labels[0], labels[1], labels[2], labels[3]);
    return start;
}

static Label select_among(Selector *selector, Candidates candidates, const Knowledge *known) {
    Assembler *assembler = selector->assembler;
    candidates = narrow(selector, candidates, known);
    if (candidates.count == 0) return assembler->failure;
    if (candidates.count == 1) return candidates.items[0]->label;
    if (is_out_of_room(selector)) return select_by_places(selector, candidates, known);
    for (int argument = 0; argument < selector->guarded && known->switches < MOST_SWITCHES;
         argument++) {
        if (!known->tags[argument] && is_worth_a_switch(candidates, argument)) {
            return switch_on_argument(selector, candidates, known, argument);
        }
    }
    for (size_t index = 0; index < candidates.count && known->comparison_count < MOST_COMPARISONS;
         index++) {
        const Comparison *comparison = &candidates.items[index]->precondition.comparison;
        if (comparison->outcomes && !find_outcome(known, comparison, &(unsigned){0}) &&
            can_follow(comparison->left, known) && can_follow(comparison->right, known)) {
            return switch_on_order(selector, candidates, *known, *comparison);
        }
    }
    return select_by_places(selector, candidates, known);
}

Label generate_selection(Assembler *assembler, Arena *arena, const Candidate *clauses, size_t count,
                         const Procedure *procedure) {
    size_t arity = functor_arity(procedure->functor);
    size_t word_limit = assembler->words.count + assembler->pool.count + LARGEST_TREE;
    Selector selector = {assembler,
                         arena,
                         arity,
                         procedure_width(procedure),
                         (int)MINIMUM(arity, (size_t)GUARDED_ARGUMENTS),
                         word_limit};
    Candidates all = {arena_allocate(arena, count * sizeof(Candidate *)), count};
    assembler->failed |= !all.items;
    if (assembler->failed) return assembler->failure;
    for (size_t index = 0; index < count; index++) all.items[index] = &clauses[index];
    return select_among(&selector, all, &(Knowledge){0});
}
