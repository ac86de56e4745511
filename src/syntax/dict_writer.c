/* Writing Tag{Key:Value, ...} and Dict.Function. */
#include "syntax/writing.h"
#include "term/dict.h"

void write_entries(Writer *writer, Task task) {
    if (task.index == dict_size(task.term)) return;
    if (task.index > 0) put_comma(writer);
    Cell key = dict_key(task.term, task.index);
    Cell value = dict_value(task.term, task.index++);
    if (is_atom(key)) {
        put_atom(writer, key);
    } else {
        put_number(writer, key);
    }
    put(writer, ":");
    writer->after_prefix =
        is_compound(value) && operator_of(writer, value).priority > ARGUMENT_PRIORITY;
    push(writer, task);
    push_term(writer, WRITE_TERM, value, ARGUMENT_PRIORITY, task.depth);
}

bool is_literal_dict(const Writer *writer, Cell dict) {
    if (!has_extended_syntax(writer->e)) return false;
    Cell tag = dict_tag(dict);
    return (is_atom(tag) || is_variable(tag) || stands_for_variable(writer, tag)) &&
           has_proper_keys(writer->e, dict);
}

/* The reader would apply a tag that is an operator. */
void write_dict(Writer *writer, Cell dict, size_t depth) {
    Cell tag = dict_tag(dict);
    if (is_variable(tag)) {
        put_variable(writer, tag);
    } else if (!is_atom(tag)) {
        put_variable_term(writer, argument(tag, 0));
    } else {
        bool bracketed = writer->options.quoted && !writer->e->flags.swi &&
                         is_operator(writer->e, writer->options.syntax, tag);
        if (bracketed) put(writer, "(");
        put_atom(writer, tag);
        if (bracketed) put(writer, ")");
    }
    open_bracket(writer, "{}");
    push_term(writer, WRITE_ENTRIES, dict, 0, depth + 1);
}

/* Whether a function needs no brackets after its dot, where a symbol would join the dot and digits
   might make a float. */
static bool is_plain_function(const Writer *writer, Cell function) {
    if (is_small(function)) return small_value(function) >= 0 && !writer->after_number;
    if (is_variable(function) || stands_for_variable(writer, function)) return true;
    if (!is_callable(function) || operator_of(writer, function).priority > 0) return false;
    Text name = atom_text(writer->e, functor_name(functor_of(function)));
    const char *initial = name.bytes;
    return name.size == 0 || character_class(utf8_next(&initial)) != CLASS_SYMBOL;
}

void write_dotted(Writer *writer, Cell term, size_t depth) {
    Cell dict = argument(term, 0);
    push_term(writer, WRITE_FUNCTION, term, 0, depth);
    push_term(writer, WRITE_OPERAND, dict, is_dotted(dict) ? DICT_DOT.priority : 0, depth);
}

void write_function(Writer *writer, Task task) {
    Cell function = argument(task.term, 1);
    bool plain = is_plain_function(writer, function);
    put(writer, ".");
    if (!plain) open_bracket(writer, "()");
    push_term(writer, WRITE_TERM, function, HIGHEST_PRIORITY, task.depth);
}
