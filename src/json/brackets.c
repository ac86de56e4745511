/* The terms for arrays and objects. */
#include "term/dict.h"
#include "term/text.h"
#include "json/parsing.h"

Status json_add_item(JsonReader *reader, Cell item) {
    return allocated(reader->e, vector_push(&reader->items, item));
}

Status json_open_bracket(JsonReader *reader) {
    return ++reader->depth <= reader->options->max_depth ? SUCCEEDED
                                                         : json_refuse_token(reader, "too_deep");
}

static Status close_bracket(JsonReader *reader, size_t base, Cell value) {
    reader->depth--;
    reader->items.count = base;
    return json_add_item(reader, value);
}

Status json_close_array(JsonReader *reader, size_t base) {
    size_t count = reader->items.count - base;
    Cell list = NIL;
    if (count > 0) TRY(new_list(reader->e, reader->items.items + base, count, NIL, &list));
    return close_bracket(reader, base, list);
}

static JsonMember member_at(const JsonReader *reader, size_t index) {
    const Cell *items = &reader->items.items[index];
    return (JsonMember){
        .offset = (size_t)small_value(items[0]), .key = items[1], .value = items[2]};
}

static Status make_pairs(JsonReader *reader, size_t base, Cell *object) {
    Engine *e = reader->e;
    ListBuilder pairs = EMPTY_LIST;
    for (size_t index = base; index < reader->items.count; index += ITEMS_PER_MEMBER) {
        JsonMember member = member_at(reader, index);
        TRY(list_add(e, &pairs, TERM(e, ATOM(equal), member.key, member.value)));
    }
    TRY(reserve(e, 2));
    *object = TERM(e, ATOM(json), pairs.list);
    return SUCCEEDED;
}

/* Members with the same key stay in the order of the text. */
static int compare_members(const void *first, const void *second, void *engine) {
    const JsonMember *a = first;
    const JsonMember *b = second;
    if (a->key == b->key) return ORDER(a->offset, b->offset);
    return compare_dict_keys(engine, a->key, b->key);
}

/* Leaves one member for each key, in the standard order. */
static Status sort_members(JsonReader *reader, size_t base) {
    reader->members.count = 0;
    for (size_t index = base; index < reader->items.count; index += ITEMS_PER_MEMBER)
        TRY(allocated(reader->e, vector_push(&reader->members, member_at(reader, index))));
    JsonMember *members = reader->members.items;
    size_t count = reader->members.count;
    if (count < 2) return SUCCEEDED;
    qsort_r(members, count, sizeof *members, compare_members, reader->e);
    size_t last = 0;
    for (size_t index = 1; index < count; index++) {
        if (members[index].key != members[last].key) {
            members[++last] = members[index];
        } else if (reader->options->duplicates == DUPLICATES_LAST) {
            members[last] = members[index];
        } else if (reader->options->duplicates == DUPLICATES_ERROR) {
            reader->duplicate = members[index].key;
            return json_note_mistake(reader, "duplicate_key", members[index].offset);
        }
    }
    reader->members.count = last + 1;
    return SUCCEEDED;
}

/* Takes out the member that gives the tag, if there is one. */
static Status take_tag(JsonReader *reader, Cell *tag) {
    FOR_EACH(member, &reader->members) {
        Cell value = member->value;
        if (member->key != reader->options->tag || !(is_atom(value) || is_string(value))) continue;
        if (value == NIL) break;
        size_t later = --reader->members.count - (size_t)(member - reader->members.items);
        memmove(member, member + 1, later * sizeof *member);
        *tag = value;
        return is_atom(value) ? SUCCEEDED : new_text(reader->e, string_text(value), TEXT_ATOM, tag);
    }
    return SUCCEEDED;
}

static Status make_dict(JsonReader *reader, size_t base, Cell *dict) {
    Engine *e = reader->e;
    Cell tag = reader->options->default_tag;
    TRY(sort_members(reader, base));
    if (reader->options->tag) TRY(take_tag(reader, &tag));
    TRY(begin_dict(e, tag ? tag : new_variable(e), reader->members.count, dict));
    FOR_EACH(member, &reader->members) add_to_dict(e, *dict, member->key, member->value);
    return SUCCEEDED;
}

Status json_close_object(JsonReader *reader, size_t base) {
    Cell object;
    TRY((reader->options->dicts ? make_dict : make_pairs)(reader, base, &object));
    return close_bracket(reader, base, object);
}
