/* The list predicates that are built in. */
#include "routines/routines.h"
#include "term/walk.h"

static Status is_list_1(Engine *e, const Cell *args) {
    Cell end;
    skip_list(args[0], &end);
    return succeed_if(end == NIL);
}

static Status skip_list_3(Engine *e, const Cell *args) {
    Cell end;
    TRY(unify_size(e, args[0], skip_list(args[1], &end)));
    return unify(e, args[2], end);
}

static Status unify_fresh_list(Engine *e, Cell term, size_t length) {
    TRY(reserve(e, 2 * length));
    Cell *cells = allocate(e, 2 * length);
    for (size_t index = 0; index < 2 * length; index += 2) {
        cells[index] = tagged(&cells[index], TAG_REFERENCE);
        cells[index + 1] = index + 2 < 2 * length ? tagged(&cells[index + 2], TAG_LIST) : NIL;
    }
    return unify(e, term, length > 0 ? tagged(cells, TAG_LIST) : NIL);
}

static Status length_2(Engine *e, const Cell *args) {
    size_t wanted = 0;
    Cell end;
    if (!is_variable(args[1])) TRY(expect_size(e, args[1], &wanted));
    size_t length = skip_list(args[0], &end);
    if (end == NIL) return unify_size(e, args[1], length);
    if (!is_variable(end)) return type_error(e, "list", args[0]);
    if (end == args[1]) return FAILED;
    if (is_variable(args[1]))
        return delegate(e, NAMED(e, "$each_length", end, small((int64_t)length), args[1]));
    return wanted < length ? FAILED : unify_fresh_list(e, end, wanted - length);
}

/* If unifying an element would wake goals, or the list is open, Prolog takes over. */
static Status memberchk_2(Engine *e, const Cell *args) {
    Cell list = args[1];
    Cell noted = NO_CELL; /* at the last power of two */
    for (size_t count = 0; is_pair(list); list = tail_of(list), count++) {
        Cell element = head_of(list);
        if (element == args[0]) return SUCCEEDED;
        if (list == noted) return type_error(e, "list", args[1]);
        if ((count & (count + 1)) == 0) noted = list;
        if (!has_tag_in(args[0], TAGS_POINTER) && !is_variable(element)) continue;
        Trial trial = trial_begin(e);
        Status status = unify(e, args[0], element);
        bool wakes = e->woken.count > trial.woken;
        trial_end(e, trial);
        if (status == SUCCEEDED && wakes) break;
        if (status != FAILED) return status == SUCCEEDED ? unify(e, args[0], element) : status;
    }
    if (list == NIL) return FAILED;
    if (!is_pair(list) && !is_variable(list)) return type_error(e, "list", list);
    return delegate(e, TERM(e, ATOM(once), TERM(e, ATOM(member), args[0], list)));
}

const Routine list_routines[] = {
    {"is_list", 1, is_list_1},
    {"length", 2, length_2},
    {"memberchk", 2, memberchk_2},
    {"$skip_list", 3, skip_list_3},
    {0},
};
