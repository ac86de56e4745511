/* Dicts. lib/system/dicts.pl has the functions on them. */
#include "term/dict.h"

#include "routines/routines.h"
#include "term/copy.h"
#include "term/walk.h"

/* A list stands for a dict whose tag is unbound. */
static Status expect_entries(Engine *e, Cell term, Cell *dict) {
    *dict = term;
    return is_dict(term) ? SUCCEEDED : list_to_dict(e, new_variable(e), term, false, dict);
}

static void copy_entries(Engine *e, Cell target, Cell source, size_t first, size_t end) {
    for (size_t index = first; index < end; index++)
        add_to_dict(e, target, dict_key(source, index), dict_value(source, index));
}

/* Unifies a term with a dict in which the entries from `first` up to `end` have given way to a key
   and its value, or to nothing if the key is NO_CELL. */
static Status unify_spliced(Engine *e, Cell term, Cell dict, size_t first, size_t end, Cell key,
                            Cell value) {
    Cell result;
    TRY(begin_dict(e, dict_tag(dict), dict_size(dict) + 1, &result));
    copy_entries(e, result, dict, 0, first);
    if (key) add_to_dict(e, result, key, value);
    copy_entries(e, result, dict, end, dict_size(dict));
    return unify(e, term, result);
}

static Status is_dict_1(Engine *e, const Cell *args) {
    return succeed_if(is_dict(args[0]));
}

static Status is_dict_2(Engine *e, const Cell *args) {
    return is_dict(args[0]) ? unify(e, args[1], dict_tag(args[0])) : FAILED;
}

static Status unify_each_entry(Engine *e, Cell dict, Cell key, Cell value) {
    return delegate(e, NAMED(e, "$each_entry", dict, key, value));
}

/* Dict, key and value. */
static Status each_entry_3(Engine *e, const Cell *args) {
    TRY(expect_dict(e, args[0]));
    size_t index = args[3] ? (size_t)small_value(args[3]) : 0;
    size_t size = dict_size(args[0]);
    if (index >= size) return FAILED;
    if (index + 1 < size) *retry_later(e, args, 1) = small((int64_t)index + 1);
    TRY(unify(e, args[1], dict_key(args[0], index)));
    return unify(e, args[2], dict_value(args[0], index));
}

static Status get_dict_3(Engine *e, const Cell *args) {
    TRY(expect_dict(e, args[1]));
    if (is_variable(args[0])) return unify_each_entry(e, args[1], args[0], args[2]);
    TRY(expect_dict_key(e, args[0]));
    const Cell *place = find_in_dict(e, args[1], args[0]);
    return place ? unify(e, args[2], *place) : FAILED;
}

static Status get_dict_5(Engine *e, const Cell *args) {
    Cell dict;
    size_t index = 0;
    TRY(expect_dict_key(e, args[0]));
    TRY(expect_entries(e, args[1], &dict));
    if (!search_dict(e, dict, args[0], &index)) return FAILED;
    TRY(unify(e, args[2], dict_value(dict, index)));
    return unify_spliced(e, args[3], dict, index, index + 1, args[0], args[4]);
}

static Status put_dict_4(Engine *e, const Cell *args) {
    Cell dict;
    size_t index = 0;
    TRY(expect_dict_key(e, args[0]));
    TRY(expect_entries(e, args[1], &dict));
    bool present = search_dict(e, dict, args[0], &index);
    return unify_spliced(e, args[3], dict, index, index + present, args[0], args[2]);
}

static Status del_dict_4(Engine *e, const Cell *args) {
    Cell dict;
    size_t index = 0;
    TRY(expect_dict_key(e, args[0]));
    TRY(expect_entries(e, args[1], &dict));
    if (!search_dict(e, dict, args[0], &index)) return FAILED;
    TRY(unify(e, args[2], dict_value(dict, index)));
    return unify_spliced(e, args[3], dict, index, index + 1, NO_CELL, NO_CELL);
}

/* Copies the entries from `*next` on that come before a key, and passes over that key's own. */
static void copy_up_to(Engine *e, Cell target, Cell source, Cell key, size_t *next) {
    size_t first = *next;
    bool present = search_dict(e, source, key, next);
    copy_entries(e, target, source, first, *next);
    *next += present;
}

static Status put_dict_3(Engine *e, const Cell *args) {
    Cell new;
    Cell old;
    Cell result;
    TRY(expect_entries(e, args[0], &new));
    TRY(expect_entries(e, args[1], &old));
    TRY(begin_dict(e, dict_tag(old), dict_size(old) + dict_size(new), &result));
    size_t next = 0;
    for (size_t index = 0; index < dict_size(new); index++) {
        copy_up_to(e, result, old, dict_key(new, index), &next);
        copy_entries(e, result, new, index, index + 1);
    }
    copy_entries(e, result, old, next, dict_size(old));
    return unify(e, args[2], result);
}

/* Unifies the tags of the first two arguments, and the values of the keys that both have. If
   `whole`, the second must have every key of the first. */
static Status unify_shared(Engine *e, const Cell *args, bool whole, Cell *part, Cell *dict) {
    TRY(expect_entries(e, args[0], part));
    TRY(expect_entries(e, args[1], dict));
    TRY(unify(e, dict_tag(*part), dict_tag(*dict)));
    const Cell *next = dict_place(*dict, 0); /* where the next key most likely has its value */
    const Cell *end = dict_place(*dict, dict_size(*dict));
    for (size_t index = 0; index < dict_size(*part); index++) {
        Cell key = dict_key(*part, index);
        bool follows = next < end && dereference(next[-1]) == key;
        const Cell *place = follows ? next : find_in_dict(e, *dict, key);
        if (place) next = place + 2;
        TRY(place ? unify(e, dict_value(*part, index), *place) : succeed_if(!whole));
    }
    return SUCCEEDED;
}

static Status selects_2(Engine *e, const Cell *args) {
    return unify_shared(e, args, true, &(Cell){0}, &(Cell){0});
}

static Status agrees_2(Engine *e, const Cell *args) {
    return unify_shared(e, args, false, &(Cell){0}, &(Cell){0});
}

static Status select_dict_3(Engine *e, const Cell *args) {
    Cell part;
    Cell dict;
    Cell rest;
    TRY(unify_shared(e, args, true, &part, &dict));
    TRY(begin_dict(e, new_variable(e), dict_size(dict), &rest));
    size_t next = 0;
    for (size_t index = 0; index < dict_size(part); index++)
        copy_up_to(e, rest, dict, dict_key(part, index), &next);
    copy_entries(e, rest, dict, next, dict_size(dict));
    return unify(e, args[2], rest);
}

static Status unify_created(Engine *e, const Cell *args, bool pairs_only) {
    Cell dict = args[2];
    if (!is_dict(dict)) TRY(list_to_dict(e, args[1], args[2], pairs_only, &dict));
    return unify(e, args[0], dict);
}

static Status dict_create_3(Engine *e, const Cell *args) {
    return unify_created(e, args, false);
}

static Status dict_pairs_3(Engine *e, const Cell *args) {
    Cell dict;
    Cell pairs;
    if (is_variable(args[0])) return unify_created(e, args, true);
    TRY(expect_entries(e, args[0], &dict));
    TRY(unify(e, args[1], dict_tag(dict)));
    TRY(dict_to_pairs(e, dict, &pairs));
    return unify(e, args[2], pairs);
}

static Status expect_place(Engine *e, const Cell *args, Cell **place) {
    TRY(expect_dict_key(e, args[0]));
    TRY(expect_dict(e, args[1]));
    return expect_in_dict(e, args[1], args[0], place);
}

static Status b_set_dict_3(Engine *e, const Cell *args) {
    Cell *place;
    TRY(expect_place(e, args, &place));
    assign(e, place, args[2]);
    return SUCCEEDED;
}

static Status nb_link_dict_3(Engine *e, const Cell *args) {
    Cell *place;
    TRY(expect_place(e, args, &place));
    return assign_for_good(e, place, args[2]);
}

static Status nb_set_dict_3(Engine *e, const Cell *args) {
    Cell *place;
    Cell copy;
    TRY(expect_place(e, args, &place));
    TRY(copy_term(e, args[2], KEEP_ATTRIBUTES, &copy));
    return assign_for_good(e, place, copy);
}

/* What Dict.Function stands for. The commonest functions need no Prolog. */
static Status evaluate_3(Engine *e, const Cell *args) {
    Cell dict = args[0];
    Cell *place;
    if (!is_pair(dict) && dict != NIL) TRY(expect_dict(e, dict));
    TRY(expect_entries(e, dict, &dict));
    if (is_variable(args[1])) return unify_each_entry(e, dict, args[1], args[2]);
    if (is_dict_key(args[1])) {
        TRY(expect_in_dict(e, dict, args[1], &place));
        return unify(e, args[2], *place);
    }
    Cell function = args[1];
    Cell key = is_structure(function) && arity_of(function) > 0 ? argument(function, 0) : function;
    if (has_functor(function, FUNCTOR(get, 1)) && is_dict_key(key))
        return get_dict_3(e, (Cell[]){key, dict, args[2]});
    if (has_functor(function, FUNCTOR(put, 2)) && is_dict_key(key))
        return put_dict_4(e, (Cell[]){key, dict, argument(function, 1), args[2]});
    if (has_functor(function, FUNCTOR(put, 1))) return put_dict_3(e, (Cell[]){key, dict, args[2]});
    return delegate(e, NAMED(e, "$dict_function", function, dict, args[2]));
}

static Status differs_from_dot(Engine *e, Cell part, void *data) {
    return succeed_if(!has_functor(part, FUNCTOR(dict_dot, 2)));
}

static Status has_dots_1(Engine *e, const Cell *args) {
    Status status = visit_parts(e, args[0], differs_from_dot, NULL);
    return status == RAISED ? RAISED : succeed_if(status == FAILED);
}

/* A clause or a directive, and the same with calls of '.'/3 for its functional notation. */
static Status without_dots_2(Engine *e, const Cell *args) {
    Status status = has_dots_1(e, args);
    if (status == FAILED) return unify(e, args[0], args[1]);
    TRY(status);
    TRY(expect_acyclic(e, args[0]));
    return delegate(e, NAMED(e, "$expand_dots", args[0], args[1]));
}

/* Leaves anything but a dict as it is. */
static Status option_list_2(Engine *e, const Cell *args) {
    Cell options = args[0];
    if (is_dict(options)) TRY(expect_options(e, &options));
    return unify(e, args[1], options);
}

const Routine dict_routines[] = {
    {"is_dict", 1, is_dict_1},
    {"is_dict", 2, is_dict_2},
    {"get_dict", 3, get_dict_3},
    {"get_dict", 5, get_dict_5},
    {"put_dict", 3, put_dict_3},
    {"put_dict", 4, put_dict_4},
    {"del_dict", 4, del_dict_4},
    {":<", 2, selects_2},
    {">:<", 2, agrees_2},
    {"select_dict", 3, select_dict_3},
    {"dict_create", 3, dict_create_3},
    {"dict_pairs", 3, dict_pairs_3},
    {"b_set_dict", 3, b_set_dict_3},
    {"nb_set_dict", 3, nb_set_dict_3},
    {"nb_link_dict", 3, nb_link_dict_3},
    {".", 3, evaluate_3},
    {"$each_entry", 3, each_entry_3, CONTROL},
    {"$has_dots", 1, has_dots_1},
    {"$without_dots", 2, without_dots_2},
    {"$option_list", 2, option_list_2},
    {0},
};
