#include "base/digest.h"

#include <string.h>

/* The fractions of the cube roots of the first primes, and of their square roots. The algorithms on
   words of 32 bits take one half of each. */
static const uint64_t cube_roots[80] = {
    0x428a2f98d728ae22, 0x7137449123ef65cd, 0xb5c0fbcfec4d3b2f, 0xe9b5dba58189dbbc,
    0x3956c25bf348b538, 0x59f111f1b605d019, 0x923f82a4af194f9b, 0xab1c5ed5da6d8118,
    0xd807aa98a3030242, 0x12835b0145706fbe, 0x243185be4ee4b28c, 0x550c7dc3d5ffb4e2,
    0x72be5d74f27b896f, 0x80deb1fe3b1696b1, 0x9bdc06a725c71235, 0xc19bf174cf692694,
    0xe49b69c19ef14ad2, 0xefbe4786384f25e3, 0x0fc19dc68b8cd5b5, 0x240ca1cc77ac9c65,
    0x2de92c6f592b0275, 0x4a7484aa6ea6e483, 0x5cb0a9dcbd41fbd4, 0x76f988da831153b5,
    0x983e5152ee66dfab, 0xa831c66d2db43210, 0xb00327c898fb213f, 0xbf597fc7beef0ee4,
    0xc6e00bf33da88fc2, 0xd5a79147930aa725, 0x06ca6351e003826f, 0x142929670a0e6e70,
    0x27b70a8546d22ffc, 0x2e1b21385c26c926, 0x4d2c6dfc5ac42aed, 0x53380d139d95b3df,
    0x650a73548baf63de, 0x766a0abb3c77b2a8, 0x81c2c92e47edaee6, 0x92722c851482353b,
    0xa2bfe8a14cf10364, 0xa81a664bbc423001, 0xc24b8b70d0f89791, 0xc76c51a30654be30,
    0xd192e819d6ef5218, 0xd69906245565a910, 0xf40e35855771202a, 0x106aa07032bbd1b8,
    0x19a4c116b8d2d0c8, 0x1e376c085141ab53, 0x2748774cdf8eeb99, 0x34b0bcb5e19b48a8,
    0x391c0cb3c5c95a63, 0x4ed8aa4ae3418acb, 0x5b9cca4f7763e373, 0x682e6ff3d6b2b8a3,
    0x748f82ee5defb2fc, 0x78a5636f43172f60, 0x84c87814a1f0ab72, 0x8cc702081a6439ec,
    0x90befffa23631e28, 0xa4506cebde82bde9, 0xbef9a3f7b2c67915, 0xc67178f2e372532b,
    0xca273eceea26619c, 0xd186b8c721c0c207, 0xeada7dd6cde0eb1e, 0xf57d4f7fee6ed178,
    0x06f067aa72176fba, 0x0a637dc5a2c898a6, 0x113f9804bef90dae, 0x1b710b35131c471b,
    0x28db77f523047d84, 0x32caab7b40c72493, 0x3c9ebe0a15c9bebc, 0x431d67c49c100d4c,
    0x4cc5d4becb3e42b6, 0x597f299cfc657e2a, 0x5fcb6fab3ad6faec, 0x6c44198c4a475817,
};
static const uint64_t square_roots[16] = {
    0x6a09e667f3bcc908, 0xbb67ae8584caa73b, 0x3c6ef372fe94f82b, 0xa54ff53a5f1d36f1,
    0x510e527fade682d1, 0x9b05688c2b3e6c1f, 0x1f83d9abfb41bd6b, 0x5be0cd19137e2179,
    0xcbbb9d5dc1059ed8, 0x629a292a367cd507, 0x9159015a3070dd17, 0x152fecd8f70e5939,
    0x67332667ffc00b31, 0x8eb44a8768581511, 0xdb0c2e0d64f98fa7, 0x47b5481dbefa4fa4,
};

const char *const digest_names[] = {"sha1", "sha224", "sha256", "sha384", "sha512", NULL};

static size_t word_size(const Digest *digest) {
    return digest->algorithm >= DIGEST_SHA384 ? 8 : 4;
}

size_t digest_block_size(const Digest *digest) {
    return 16 * word_size(digest);
}

void digest_begin(Digest *digest, DigestAlgorithm algorithm) {
    static const uint64_t for_sha1[8] = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476,
                                         0xc3d2e1f0};
    *digest = (Digest){.algorithm = algorithm};
    for (size_t index = 0; index < 8; index++) {
        const uint64_t starts[] = {for_sha1[index], (uint32_t)square_roots[8 + index],
                                   square_roots[index] >> 32, square_roots[8 + index],
                                   square_roots[index]};
        digest->state[index] = starts[algorithm];
    }
}

static uint32_t word32_at(const unsigned char *bytes) {
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

static uint64_t word64_at(const unsigned char *bytes) {
    return (uint64_t)word32_at(bytes) << 32 | word32_at(bytes + 4);
}

#define ROTATE(word, bits) ((word) >> (bits) | (word) << (8 * sizeof(word) - (bits)))

/* The names of the variables are those of the standard. */
static void take_sha1_block(uint64_t *state, const unsigned char *block) {
    uint32_t w[16];
    uint32_t a = (uint32_t)state[0], b = (uint32_t)state[1], c = (uint32_t)state[2];
    uint32_t d = (uint32_t)state[3], e = (uint32_t)state[4];
#pragma GCC unroll 80
    for (size_t t = 0; t < 80; t++) {
        if (t < 16) {
            w[t] = word32_at(block + 4 * t);
        } else {
            uint32_t mixed = w[(t - 3) % 16] ^ w[(t - 8) % 16] ^ w[(t - 14) % 16] ^ w[t % 16];
            w[t % 16] = ROTATE(mixed, 31);
        }
        uint32_t f = t < 20   ? (d ^ (b & (c ^ d))) + 0x5a827999
                     : t < 40 ? (b ^ c ^ d) + 0x6ed9eba1
                     : t < 60 ? ((b & c) | (d & (b | c))) + 0x8f1bbcdc
                              : (b ^ c ^ d) + 0xca62c1d6;
        uint32_t sum = ROTATE(a, 27) + f + e + w[t % 16];
        e = d, d = c, c = ROTATE(b, 2), b = a, a = sum;
    }
    const uint32_t results[] = {a, b, c, d, e};
    for (size_t index = 0; index < 5; index++) state[index] += results[index];
}

#define SMALL_SIGMA(word, first, second, shift) \
    (ROTATE(word, first) ^ ROTATE(word, second) ^ (word) >> (shift))
#define BIG_SIGMA(word, first, second, third) \
    (ROTATE(word, first) ^ ROTATE(word, second) ^ ROTATE(word, third))

/* The two widths differ in the number of rounds, and in the twelve distances by which their four
   functions rotate and shift. */
#define DEFINE_SHA2(name, Word, word_at, rounds, ...)                                              \
    static void name(uint64_t *state, const unsigned char *block) {                                \
        static const unsigned by[12] = {__VA_ARGS__};                                              \
        Word w[rounds];                                                                            \
        Word a = (Word)state[0], b = (Word)state[1], c = (Word)state[2], d = (Word)state[3];       \
        Word e = (Word)state[4], f = (Word)state[5], g = (Word)state[6], h = (Word)state[7];       \
        for (size_t t = 0; t < (rounds); t++) {                                                    \
            w[t] = t < 16 ? word_at(block + sizeof(Word) * t)                                      \
                          : w[t - 16] + SMALL_SIGMA(w[t - 15], by[0], by[1], by[2]) + w[t - 7] +   \
                                SMALL_SIGMA(w[t - 2], by[3], by[4], by[5]);                        \
            Word k = (Word)(cube_roots[t] >> (64 - 8 * sizeof(Word)));                             \
            Word first = h + BIG_SIGMA(e, by[9], by[10], by[11]) + (g ^ (e & (f ^ g))) + k + w[t]; \
            Word second = BIG_SIGMA(a, by[6], by[7], by[8]) + ((a & b) | (c & (a | b)));           \
            h = g, g = f, f = e, e = d + first, d = c, c = b, b = a, a = first + second;           \
        }                                                                                          \
        const Word results[] = {a, b, c, d, e, f, g, h};                                           \
        for (size_t index = 0; index < 8; index++) state[index] += results[index];                 \
    }

DEFINE_SHA2(take_sha256_block, uint32_t, word32_at, 64, 7, 18, 3, 17, 19, 10, 2, 13, 22, 6, 11, 25)
DEFINE_SHA2(take_sha512_block, uint64_t, word64_at, 80, 1, 8, 7, 19, 61, 6, 28, 34, 39, 14, 18, 41)

static void take_block(Digest *digest) {
    if (digest->algorithm == DIGEST_SHA1) {
        take_sha1_block(digest->state, digest->block);
    } else if (word_size(digest) == 4) {
        take_sha256_block(digest->state, digest->block);
    } else {
        take_sha512_block(digest->state, digest->block);
    }
}

void digest_add(Digest *digest, const void *bytes, size_t size) {
    const unsigned char *next = bytes;
    size_t block_size = digest_block_size(digest);
    while (size > 0) {
        size_t filled = digest->size & (block_size - 1);
        size_t taken = size < block_size - filled ? size : block_size - filled;
        memcpy(digest->block + filled, next, taken);
        digest->size += taken;
        next += taken;
        size -= taken;
        if (filled + taken == block_size) take_block(digest);
    }
}

size_t digest_end(Digest *digest, unsigned char result[LONGEST_DIGEST]) {
    static const size_t sizes[] = {20, 28, 32, 48, 64};
    size_t width = word_size(digest);
    size_t block_size = digest_block_size(digest);
    size_t room = block_size - digest->size % block_size;
    size_t padding_size = room > 2 * width ? room : room + block_size;
    unsigned char padding[2 * sizeof digest->block] = {0x80};
    for (size_t index = 0; index < 8; index++)
        padding[padding_size - 1 - index] = (unsigned char)(8 * digest->size >> 8 * index);
    digest_add(digest, padding, padding_size);
    for (size_t index = 0; index < sizes[digest->algorithm]; index++)
        result[index] =
            (unsigned char)(digest->state[index / width] >> 8 * (width - 1 - index % width));
    return sizes[digest->algorithm];
}
