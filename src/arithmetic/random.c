/* Blackman and Vigna's xoshiro256**, whose state is small enough to be saved as a term. */
#include "arithmetic/random.h"

#include <unistd.h>

#include "base/clock.h"
#include "term/build.h"
#include "term/expect.h"
#include "term/number.h"

enum { STATE_WORDS = 4 };

typedef struct Random {
    uint64_t state[STATE_WORDS];
} Random;

static uint64_t rotate(uint64_t word, int bits) {
    return word << bits | word >> (64 - bits);
}

static uint64_t next_word(Random *random) {
    uint64_t *state = random->state;
    uint64_t result = rotate(state[1] * 5, 7) * 9;
    uint64_t shifted = state[1] << 17;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 45);
    return result;
}

Status random_seed(Engine *e, const uint64_t *seed) {
    if (!e->random) e->random = malloc(sizeof *e->random);
    TRY(allocated(e, e->random));
    uint64_t word = seed ? *seed : 0;
    if (!seed && getentropy(&word, sizeof word) != 0) word = (uint64_t)(steady_seconds() * 1e9);
    for (uint64_t index = 0; index < STATE_WORDS; index++) {
        e->random->state[index] = hash_bytes((uint64_t[]){word, index}, 2 * sizeof word);
    }
    for (int round = 0; round < 16; round++) next_word(e->random);
    return SUCCEEDED;
}

static Status ensure_seeded(Engine *e) {
    return e->random ? SUCCEEDED : random_seed(e, NULL);
}

/* With 64 bits more than the bound has, the remainder is as good as uniform. */
Status random_integer(Engine *e, Cell bound, Cell *result) {
    TRY(ensure_seeded(e));
    if (is_small(bound)) {
        uint64_t mask = UINT64_MAX >> __builtin_clzll((uint64_t)small_value(bound));
        do *result = next_word(e->random) & mask;
        while (*result >= (uint64_t)small_value(bound));
        *result = small((int64_t)*result);
        return SUCCEEDED;
    }
    BigView view;
    mpz_srcptr limit = view_integer(bound, &view);
    mp_size_t count = (mp_size_t)mpz_size(limit) + 1;
    TRY(allocated(e, gmp_has_room((size_t)count)));
    mp_limb_t *limbs = mpz_limbs_write(e->big, count);
    for (mp_size_t index = 0; index < count; index++) limbs[index] = next_word(e->random);
    mpz_limbs_finish(e->big, count);
    mpz_mod(e->big, e->big, limit);
    return new_big_integer(e, e->big, result);
}

Status random_float(Engine *e, Cell *result) {
    TRY(ensure_seeded(e));
    *result = new_float(e, ((double)(next_word(e->random) >> 12) + 0.5) * 0x1p-52);
    return SUCCEEDED;
}

Status random_state(Engine *e, Cell *state) {
    TRY(ensure_seeded(e));
    mpz_import(e->big, STATE_WORDS, -1, sizeof(uint64_t), 0, 0, e->random->state);
    return new_big_integer(e, e->big, state);
}

Status random_set_state(Engine *e, Cell state) {
    TRY(expect_integer(e, state));
    TRY(ensure_seeded(e));
    if (number_sign(state) <= 0 || (is_big(state) && raw_size(*box_of(state)) > STATE_WORDS)) {
        return domain_error(e, "random_state", state);
    }
    BigView view;
    for (mp_size_t index = 0; index < STATE_WORDS; index++) {
        e->random->state[index] = mpz_getlimbn(view_integer(state, &view), index);
    }
    return SUCCEEDED;
}

void random_free(Engine *e) {
    free(e->random);
}
