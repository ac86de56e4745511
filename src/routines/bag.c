/* The bags in which findall/3 and its kin collect answers; see lib/boot/solutions.pl. */
#include "routines/routines.h"
#include "term/copy.h"

static Status check_answers_1(Engine *e, const Cell *args) {
    return e->flags.iso ? expect_partial_list(e, args[0]) : SUCCEEDED;
}

static Status bag_open_0(Engine *e, const Cell *args) {
    return allocated(e, vector_push(&e->control->bags, (Bag){0}));
}

static Status bag_add_1(Engine *e, const Cell *args) {
    return e->control->bags.count > 0 ? bag_add(e, &vector_last(&e->control->bags), args[0])
                                      : FAILED;
}

static Status close_bag(Engine *e, Cell result, Cell tail) {
    if (e->control->bags.count == 0) return FAILED;
    Cell list;
    TRY(bag_list(e, &vector_last(&e->control->bags), tail, &list));
    drop_bags(e, e->control->bags.count - 1);
    return unify(e, result, list);
}

static Status bag_close_1(Engine *e, const Cell *args) {
    return close_bag(e, args[0], NIL);
}

static Status bag_close_2(Engine *e, const Cell *args) {
    return close_bag(e, args[0], args[1]);
}

const Routine bag_routines[] = {
    {"$check_answers", 1, check_answers_1},
    {"$bag_open", 0, bag_open_0},
    {"$bag_add", 1, bag_add_1},
    {"$bag_close", 1, bag_close_1},
    {"$bag_close", 2, bag_close_2},
    {0},
};
