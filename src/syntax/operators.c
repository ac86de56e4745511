#include "syntax/operators.h"

#include "term/build.h"
#include "term/error.h"

const char *const specifier_names[] = {"fy", "fx", "xfx", "xfy", "yfx", "xf", "yf", NULL};

static Cell key_for(Cell name, Fixity fixity) {
    return FUNCTOR_CELL(name, fixity);
}

static const Entry *find_entry(const Syntax *syntax, Cell key) {
    const Entry *entry = NULL;
    for (; syntax && !entry; syntax = syntax->parent) entry = table_find(&syntax->operators, key);
    return entry;
}

static Operator unpack(const Entry *entry) {
    return entry ? (Operator){(int)(entry->word >> 8), entry->word & 0xFF} : (Operator){0};
}

Operator find_operator(const Engine *e, const Syntax *syntax, Cell name, Fixity fixity) {
    return unpack(atom_of(e, name)->was_operator ? find_entry(syntax, key_for(name, fixity))
                                                 : NULL);
}

bool is_operator(const Engine *e, const Syntax *syntax, Cell name) {
    for (Fixity fixity = 0; fixity < FIXITIES && atom_of(e, name)->was_operator; fixity++) {
        if (find_operator(e, syntax, name, fixity).priority > 0) return true;
    }
    return false;
}

bool has_dict_dot(const Engine *e, const Syntax *syntax) {
    return has_extended_syntax(e) && !is_operator(e, syntax, ATOM(dot));
}

Status define_operator(Engine *e, Syntax *syntax, Cell name, Operator op) {
    Entry *entry = table_add(&syntax->operators, key_for(name, fixity_of(op.specifier)));
    TRY(allocated(e, entry));
    entry->word = (uint64_t)op.priority << 8 | op.specifier;
    atom_of(e, name)->was_operator = true;
    return SUCCEEDED;
}

typedef struct {
    Operator op;
    const char *names; /* with a space between them */
} Row;

static Status define_rows(Engine *e, Syntax *syntax, const Row *row) {
    for (; row->names; row++) {
        for (const char *next = row->names; *next; next += strspn(next, " ")) {
            size_t size = strcspn(next, " ");
            Cell name;
            TRY(intern(e, next, size, &name));
            TRY(define_operator(e, syntax, name, row->op));
            next += size;
        }
    }
    return SUCCEEDED;
}

Status define_standard_operators(Engine *e, Syntax *syntax) {
    static const Row rows[] = {
        {{1200, XFX}, ":- -->"},
        {{1200, FX}, ":- ?-"},
        {{1100, XFY}, ";"},
        {{1050, XFY}, "->"},
        {{1000, XFY}, ","},
        {{900, FY}, "\\+"},
        {{700, XFX}, "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >="},
        {{600, XFY}, ":"},
        {{500, YFX}, "+ - /\\ \\/"},
        {{400, YFX}, "* / // rem mod div << >>"},
        {{200, XFX}, "**"},
        {{200, XFY}, "^"},
        {{200, FY}, "- + \\"},
        {{0}, NULL},
    };
    return define_rows(e, syntax, rows);
}

Status define_common_operators(Engine *e, Syntax *syntax) {
    static const Row rows[] = {
        {{1200, XFX}, "=>"},
        {{1150, FX}, "dynamic discontiguous initialization meta_predicate module_transparent"},
        {{1150, FX}, "multifile public volatile thread_local thread_initialization table"},
        {{1105, XFY}, "|"},
        {{1050, XFY}, "*->"},
        {{800, XFX}, ":="},
        {{700, XFX}, "=@= \\=@= as >:< :<"},
        {{400, YFX}, "xor rdiv"},
        {{1, FX}, "$"},
        {{0}, NULL},
    };
    return define_rows(e, syntax, rows);
}

Cell operator_term(Engine *e, Cell name, Operator op) {
    return NAMED(e, "op", small(op.priority), atom_named(e, specifier_names[op.specifier]), name);
}

Status list_operators(Engine *e, const Syntax *syntax, int priority, int specifier, Cell *list) {
    ListBuilder all = EMPTY_LIST;
    for (const Syntax *table = syntax; table; table = table->parent) {
        FOR_EACH_ENTRY(entry, &table->operators) {
            Operator op = unpack(entry);
            bool wanted = (priority < 0 || priority == op.priority) &&
                          (specifier < 0 || specifier == (int)op.specifier);
            if (!wanted || op.priority == 0 || find_entry(syntax, entry->key) != entry) continue;
            TRY(list_add(e, &all, operator_term(e, functor_name(entry->key), op)));
        }
    }
    *list = all.list;
    return SUCCEEDED;
}
