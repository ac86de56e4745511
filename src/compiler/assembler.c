#include "compiler/assembler.h"

#include "compiler/fusions.h"
#include "database/code.h"
#include "database/skeleton.h"

#define NAME(name, signature) #name,
const char *const opcode_names[] = {INSTRUCTIONS(NAME)};

#define SIGNATURE(name, signature) signature,
const char *const opcode_signatures[] = {INSTRUCTIONS(SIGNATURE)};

#define WORDS(name, signature) SIZE_##name,
static const uint8_t sizes[] = {INSTRUCTIONS(WORDS)};

enum { LONGEST_FUSION = 4 };

#define PARTS(a, b, c, d) {OP_##a, OP_##b, OP_##c, OP_##d},
static const uint8_t fusions[][LONGEST_FUSION] = {FUSIONS(PARTS)};

/* The list is sorted, so the fusions that begin alike stand together. */
#define FIRST_PART(a, b, c, d) OP_##a,
static const uint8_t first_parts[] = {FUSIONS(FIRST_PART)};

void assembler_begin(Engine *e, Assembler *assembler) {
    *assembler = (Assembler){.e = e};
    assembler->failure = label_here(assembler);
    EMIT(assembler, OP_fail);
}

void assembler_free(Assembler *assembler) {
    vector_free(&assembler->words);
    vector_free(&assembler->pool);
    vector_free(&assembler->labels);
    vector_free(&assembler->pool_labels);
    vector_free(&assembler->pool_boxes);
    vector_free(&assembler->landmarks);
}

void emit_words(Assembler *assembler, const intptr_t *words, size_t count) {
    assembler->failed |= !vector_reserve(&assembler->words, count);
    if (assembler->failed) return;
    memcpy(assembler->words.items + assembler->words.count, words, count * sizeof *words);
    assembler->words.count += count;
    assembler->instruction_count++;
}

void count_redo(Assembler *assembler) {
    if (assembler->e->database->profiling)
        EMIT(assembler, OP_count_redo, (intptr_t)assembler->procedure);
}

Label new_label(Assembler *assembler) {
    assembler->failed |= !vector_push(&assembler->labels, 0);
    return (Label)assembler->labels.count - 1;
}

void place_label(Assembler *assembler, Label label) {
    if (!assembler->failed) assembler->labels.items[label] = assembler->words.count;
}

Label label_here(Assembler *assembler) {
    Label label = new_label(assembler);
    place_label(assembler, label);
    return label;
}

/* Zeroed room at the end of the pool, or NULL. */
static Cell *extend_pool(Assembler *assembler, size_t bytes, intptr_t *place) {
    size_t cells = (bytes + sizeof(Cell) - 1) / sizeof(Cell);
    *place = (intptr_t)assembler->pool.count;
    assembler->failed |= !vector_reserve(&assembler->pool, cells);
    if (assembler->failed) return NULL;
    assembler->pool.count += cells;
    return memset(assembler->pool.items + *place, 0, cells * sizeof(Cell));
}

intptr_t add_skeleton(Assembler *assembler, const Cell *skeleton, Cell part) {
    size_t start = range_offset(part);
    size_t size = is_range(part) ? range_size(part) : 0;
    intptr_t place;
    Cell *copy = extend_pool(assembler, (1 + size) * sizeof(Cell), &place);
    if (!copy) return place;
    copy[0] = part;
    if (size > 0) memcpy(copy + 1, skeleton + start, size * sizeof(Cell));
    for (Cell *cell = copy; cell <= copy + size; cell++) {
        if (is_range(*cell)) {
            *cell =
                skeleton_range(tag_of(*cell), range_offset(*cell) - start + 1, range_size(*cell));
        } else if (tag_of(*cell) == TAG_HEADER) {
            cell += raw_size(*cell);
        }
    }
    return place;
}

Source constant_source(Assembler *assembler, const Cell *skeleton, Cell constant) {
    intptr_t place = add_skeleton(assembler, skeleton, constant);
    if (is_box(constant)) assembler->failed |= !vector_push(&assembler->pool_boxes, (size_t)place);
    return -1 - place;
}

intptr_t add_live(Assembler *assembler, const uint16_t *items, size_t count) {
    intptr_t place;
    Cell *room = extend_pool(assembler, sizeof(Live) + count * sizeof *items, &place);
    if (!room) return place;
    memcpy(room, &(Live){.count = (uint16_t)count}, sizeof(Live));
    memcpy((char *)room + sizeof(Live), items, count * sizeof *items);
    return place;
}

static void set_pool_label(Assembler *assembler, Cell *cell, Label label) {
    *cell = (Cell)label;
    assembler->failed |=
        !vector_push(&assembler->pool_labels, (size_t)(cell - assembler->pool.items));
}

intptr_t add_switch_table(Assembler *assembler, const Label by_tag[TAG_COUNT], const Cell *keys,
                          const Label *labels, size_t count) {
    size_t capacity = 1;
    while (capacity < 3 * count) capacity *= 2;
    intptr_t place;
    Cell *table =
        extend_pool(assembler, sizeof(SwitchTable) + capacity * sizeof(SwitchCase), &place);
    if (!table) return place;
    for (Tag tag = 0; tag < (Tag)TAG_COUNT; tag++)
        set_pool_label(assembler, &table[tag], by_tag[tag]);
    table[offsetof(SwitchTable, mask) / sizeof(Cell)] = capacity - 1;
    Cell *cases = table + offsetof(SwitchTable, cases) / sizeof(Cell);
    for (size_t index = 0; index < count; index++) {
        size_t slot = switch_hash(keys[index]) & (capacity - 1);
        while (cases[2 * slot] != NO_CELL) slot = (slot + 1) & (capacity - 1);
        cases[2 * slot] = keys[index];
        set_pool_label(assembler, &cases[2 * slot + 1], labels[index]);
    }
    return place;
}

static uint8_t checked_opcode(uint8_t opcode) {
    switch (opcode) {
    case OP_get_value: return OP_checked_get_value;
    case OP_get_structure: return OP_checked_get_structure;
    case OP_get_list: return OP_checked_get_list;
    case OP_unify_value: return OP_checked_unify_value;
    case OP_routine_arg: return OP_routine_3;
    default: return opcode;
    }
}

/* The handler of the longest run that begins at an instruction. */
static const void *choose_handler(const Engine *e, const Code *code, size_t instruction) {
    uint8_t run[LONGEST_FUSION];
    for (size_t index = 0; index < LONGEST_FUSION; index++, instruction++) {
        run[index] = instruction < code->instruction_count ? code->opcodes[instruction] : OP_none;
        if (e->database->checks_occurrence) run[index] = checked_opcode(run[index]);
    }
    size_t best = run[0];
    size_t longest = 1;
    const uint8_t *first = memchr(first_parts, run[0], sizeof first_parts);
    for (size_t index = first ? (size_t)(first - first_parts) : COUNT_OF(fusions);
         index < COUNT_OF(fusions) && first_parts[index] == run[0]; index++) {
        const uint8_t *parts = fusions[index];
        size_t length = 0;
        while (length < LONGEST_FUSION && parts[length] == run[length] && run[length] != OP_none)
            length++;
        if (length > longest && (length == LONGEST_FUSION || parts[length] == OP_none)) {
            best = OPCODE_COUNT + index;
            longest = length;
        }
    }
    return e->handlers[best];
}

/* Handlers for the same instructions have the same operands, so running code can be given others.
 */
static void thread_code(Engine *e, Code *code) {
    Word *word = (Word *)(code + 1);
    for (size_t index = 0; index < code->instruction_count; word += sizes[code->opcodes[index++]])
        word->handler = choose_handler(e, code, index);
}

void check_occurrence_in_code(Engine *e) {
    if (e->database->checks_occurrence) return;
    e->database->checks_occurrence = true;
    visit_code(e, thread_code);
}

static Word resolve_operand(const Assembler *assembler, char kind, intptr_t operand, Word *words) {
    Cell *pool = (Cell *)(words + assembler->words.count);
    switch (kind) {
    case 's':
    case 't':
        return (Word){.cell =
                          operand < 0 ? &pool[-1 - operand] : &assembler->e->registers[operand]};
    case 'l': return (Word){.label = words + assembler->labels.items[operand]};
    case 'k':
    case 'h':
    case 'r':
    case 'w': return (Word){.cell = operand == NO_LIVE_SLOTS ? NULL : &pool[operand]};
    default: return (Word){.constant = (Cell)operand};
    }
}

static void link_pool(const Assembler *assembler, const Word *words, Cell *pool) {
    for (size_t index = 0; index < assembler->pool.count; index++)
        pool[index] = assembler->pool.items[index];
    FOR_EACH(place, &assembler->pool_labels)
        pool[*place] = (Cell)(words + assembler->labels.items[pool[*place]]);
    FOR_EACH(place, &assembler->pool_boxes) pool[*place] = tagged(&pool[*place + 1], TAG_BOX);
}

Code *assemble(Assembler *assembler, Label start) {
    size_t count = assembler->words.count;
    size_t size = sizeof(Code) + (count + assembler->pool.count) * sizeof(Word) +
                  assembler->landmarks.count * sizeof(Landmark) + assembler->instruction_count;
    Code *code = assembler->failed ? NULL : malloc(size);
    if (!code) return NULL;
    Word *words = (Word *)(code + 1);
    Landmark *landmarks = (Landmark *)(words + count + assembler->pool.count);
    uint8_t *opcodes = (uint8_t *)(landmarks + assembler->landmarks.count);
    *code = (Code){.size = size,
                   .start = words + assembler->labels.items[start],
                   .landmarks = landmarks,
                   .opcodes = opcodes};
    for (size_t place = 0; place < count;) {
        const char *signature = opcode_signatures[assembler->words.items[place]];
        opcodes[code->instruction_count++] = (uint8_t)assembler->words.items[place];
        for (place++; *signature; signature++, place++) {
            words[place] =
                resolve_operand(assembler, *signature, assembler->words.items[place], words);
        }
    }
    thread_code(assembler->e, code);
    link_pool(assembler, words, (Cell *)(words + count));
    FOR_EACH(landmark, &assembler->landmarks) landmarks[code->landmark_count++] = *landmark;
    return code;
}
