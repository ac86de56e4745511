#include "compiler/listing.h"

#include <inttypes.h>
#include <stdio.h>

#include "database/blame.h"
#include "database/skeleton.h"
#include "syntax/writer.h"
#include "term/build.h"

typedef struct {
    const Assembler *assembler;
    Engine *e;
    Stream *stream;
} Lister;

static void put_number(const Lister *lister, const char *prefix, intptr_t number) {
    char text[32];
    snprintf(text, sizeof text, "%s%" PRIdPTR, prefix, number);
    stream_write_text(lister->stream, text);
}

static Status put_term(const Lister *lister, Cell term) {
    WriteOptions options = QUOTED_WRITE;
    options.priority = ARGUMENT_PRIORITY;
    options.max_depth = 10;
    if (tag_of(term) == TAG_HEADER) term = new_indicator(lister->e, term);
    return write_term(lister->e, lister->stream, term, options);
}

static Status put_skeleton(const Lister *lister, intptr_t place) {
    const Cell *skeleton = lister->assembler->pool.items + place;
    Cell term;
    TRY(skeleton_copy(lister->e, skeleton, *skeleton, NULL, &term));
    return put_term(lister, term);
}

static void put_register(const Lister *lister, intptr_t number) {
    if (number == CUT_REGISTER) return stream_write_text(lister->stream, "cut");
    bool operand = number >= FIRST_OPERAND_REGISTER;
    put_number(lister, operand ? "t" : "x", operand ? number - FIRST_OPERAND_REGISTER : number);
}

static void put_label(const Lister *lister, Label label) {
    if (label == lister->assembler->failure) return stream_write_text(lister->stream, "fail");
    put_number(lister, "@", (intptr_t)lister->assembler->labels.items[label]);
}

static void put_live(const Lister *lister, intptr_t place, bool registers) {
    if (place == NO_LIVE_SLOTS) return stream_write_text(lister->stream, "-");
    const Live *live = (const Live *)(lister->assembler->pool.items + place);
    stream_write_text(lister->stream, "{");
    for (size_t index = 0; index < live->count; index++) {
        if (index > 0) stream_write_text(lister->stream, " ");
        if (registers) put_register(lister, live->items[index]);
        if (!registers) put_number(lister, "y", live->items[index]);
    }
    stream_write_text(lister->stream, "}");
}

/* Until the code is linked, the table holds the numbers of labels. */
static Status put_table(const Lister *lister, intptr_t place) {
    static const char *const others[TAG_COUNT] = {[TAG_STRUCTURE] = "other structure",
                                                  [TAG_BOX] = "box",
                                                  [TAG_ATOM] = "other atom",
                                                  [TAG_INTEGER] = "other integer"};
    const Cell *table = lister->assembler->pool.items + place;
    const Cell *cases = table + offsetof(SwitchTable, cases) / sizeof(Cell);
    const char *indent = "\n            ";
    for (size_t index = 0; index <= table[offsetof(SwitchTable, mask) / sizeof(Cell)]; index++) {
        if (cases[2 * index] == NO_CELL) continue;
        stream_write_text(lister->stream, indent);
        TRY(put_term(lister, cases[2 * index]));
        stream_write_text(lister->stream, ": ");
        put_label(lister, (Label)cases[2 * index + 1]);
    }
    for (size_t tag = 0; tag < TAG_COUNT; tag++) {
        if (!others[tag] || (Label)table[tag] == lister->assembler->failure) continue;
        stream_write_text(lister->stream, indent);
        stream_write_text(lister->stream, others[tag]);
        stream_write_text(lister->stream, ": ");
        put_label(lister, (Label)table[tag]);
    }
    return SUCCEEDED;
}

static Status put_name(const Lister *lister, const Procedure *name) {
    return put_term(lister, procedure_indicator(lister->e, name->meaning ? name->meaning : name));
}

static Cell function_functor(const Engine *e, const void *function) {
    FOR_EACH_ENTRY(entry, &e->evaluables) {
        if (entry->pointer == function) return entry->key;
    }
    return NIL;
}

static Status put_operand(const Lister *lister, char kind, intptr_t operand) {
    switch (kind) {
    case 'c': return put_term(lister, (Cell)operand);
    case 'k': return put_skeleton(lister, operand);
    case 'h': return put_table(lister, operand);
    case 'p': return put_name(lister, (const Procedure *)operand);
    case 'm': return put_term(lister, ((const Module *)operand)->name);
    case 'f': return put_term(lister, function_functor(lister->e, (const void *)operand));
    case 'e': break;
    case 'l': put_label(lister, operand); break;
    case 'n': put_number(lister, "", operand); break;
    case 'y': put_number(lister, "y", operand); break;
    case 'r':
    case 'w': put_live(lister, operand, kind == 'r'); break;
    default:
        if (operand < 0) return put_skeleton(lister, -1 - operand);
        put_register(lister, operand);
    }
    return SUCCEEDED;
}

Status list_assembly(const Assembler *assembler, Label start, Stream *stream) {
    Lister lister = {assembler, assembler->e, stream};
    for (size_t place = SIZE_fail; place < assembler->words.count;) {
        Opcode opcode = (Opcode)assembler->words.items[place];
        char text[64];
        const char *mark = place == assembler->labels.items[start] ? "->" : "";
        snprintf(text, sizeof text, "%2s%4zu  %s", mark, place++, opcode_names[opcode]);
        stream_write_text(stream, text);
        for (const char *kind = opcode_signatures[opcode]; *kind; kind++) {
            if (*kind != 'h' && *kind != 'e')
                stream_write_text(stream, kind == opcode_signatures[opcode] ? " " : ", ");
            TRY(reserve(lister.e, 8));
            TRY(put_operand(&lister, *kind, assembler->words.items[place++]));
        }
        stream_write_text(stream, "\n");
    }
    return SUCCEEDED;
}
