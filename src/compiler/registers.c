/* Giving variables their registers and slots. */
#include "compiler/generator.h"

int holder_of(const Generator *g, Source place) {
    int variable = place >= 0 ? g->holders[place] : NOWHERE;
    return variable != NOWHERE && g->state.homes[variable] == place ? variable : NOWHERE;
}

void set_home(Generator *g, size_t variable, Source place) {
    int previous = holder_of(g, place);
    if (previous != NOWHERE) g->state.homes[previous] = NOWHERE;
    g->state.homes[variable] = (int16_t)place;
    g->holders[place] = (int16_t)variable;
}

static bool is_free(const Generator *g, Source place) {
    int holder = holder_of(g, place);
    return !g->locked[place] && (holder == NOWHERE || !has_variable(&g->live, (size_t)holder));
}

/* It lies beyond every argument, so that it is in the way of none. */
static Source free_register(Generator *g) {
    for (Source place = (Source)g->plan->widest; place < MOST_ARGUMENTS; place++) {
        if (is_free(g, place)) return place;
    }
    g->assembler->failed = true;
    return 0;
}

Source take_temporary(Generator *g) {
    Source place = free_register(g);
    int previous = holder_of(g, place);
    if (previous != NOWHERE) g->state.homes[previous] = NOWHERE;
    g->locked[place] = true;
    return place;
}

void release(Generator *g, Source place) {
    if (place >= 0) g->locked[place] = false;
}

void release_all(Generator *g) {
    memset(g->locked, 0, sizeof g->locked);
}

Source keep_register(Generator *g, size_t variable) {
    if (g->state.homes[variable] == NOWHERE) {
        Source hint = g->hints[variable];
        set_home(g, variable, hint >= 0 && is_free(g, hint) ? hint : free_register(g));
    }
    add_variable(&g->live, variable);
    return g->state.homes[variable];
}

Source define_variable(Generator *g, size_t variable) {
    add_variable(&g->state.seen, variable);
    return keep_register(g, variable);
}

Source fetch_variable(Generator *g, size_t variable) {
    if (!has_variable(&g->state.seen, variable)) {
        EMIT(g->assembler, OP_put_variable, define_variable(g, variable));
    } else if (g->state.homes[variable] == NOWHERE) {
        EMIT(g->assembler, OP_load, g->slots[variable], keep_register(g, variable));
    }
    return g->state.homes[variable];
}

void ensure_frame(Generator *g) {
    if (g->state.has_frame) return;
    g->state.has_frame = true;
    EMIT(g->assembler, OP_allocate, 0);
    g->assembler->failed |= !vector_push(&g->frame_sizes, g->assembler->words.count - 1);
}

/* A slot serves one variable only, since an older backtrack record may still need what it holds. */
void store_variables(Generator *g, const Variables *variables) {
    Variables wanted = both(*variables, g->state.seen);
    FOR_EACH_VARIABLE(variable, &wanted) {
        if (has_variable(&g->state.stored, variable)) continue;
        if (g->slots[variable] == NOWHERE) g->slots[variable] = g->slot_count++;
        EMIT(g->assembler, OP_store, g->state.homes[variable], g->slots[variable]);
        add_variable(&g->state.stored, variable);
    }
}

intptr_t live_registers(Generator *g, const Variables *live) {
    uint16_t items[MOST_VARIABLES];
    size_t count = 0;
    Variables wanted = both(*live, g->state.seen);
    FOR_EACH_VARIABLE(variable, &wanted) {
        if (g->state.homes[variable] != NOWHERE)
            items[count++] = (uint16_t)g->state.homes[variable];
    }
    return add_live(g->assembler, items, count);
}

intptr_t live_slots(Generator *g, const Variables *live) {
    if (!g->state.has_frame) return NO_LIVE_SLOTS;
    uint16_t items[MOST_VARIABLES];
    size_t count = 0;
    Variables wanted = both(*live, g->state.stored);
    FOR_EACH_VARIABLE(variable, &wanted) items[count++] = (uint16_t)g->slots[variable];
    intptr_t place = add_live(g->assembler, items, count);
    g->assembler->failed |= !vector_push(&g->slot_sets, place);
    return place;
}

void forget_copies(Generator *g) {
    FOR_EACH_VARIABLE(variable, &g->state.stored) g->state.homes[variable] = NOWHERE;
}

State *save_state(Generator *g) {
    State *copy = arena_allocate(g->arena, sizeof *copy);
    g->assembler->failed |= !copy;
    return copy ? memcpy(copy, &g->state, sizeof *copy) : &g->state;
}

void restore_state(Generator *g, const State *state) {
    memmove(&g->state, state, sizeof *state);
    for (size_t variable = 0; variable < g->plan->variable_count; variable++) {
        if (state->homes[variable] != NOWHERE)
            g->holders[state->homes[variable]] = (int16_t)variable;
    }
}
