/* The secure hash algorithms of FIPS 180-4. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef enum {
    DIGEST_SHA1,
    DIGEST_SHA224,
    DIGEST_SHA256,
    DIGEST_SHA384,
    DIGEST_SHA512
} DigestAlgorithm;

/* In the order of DigestAlgorithm, and ended by NULL. */
extern const char *const digest_names[];

enum { LONGEST_DIGEST = 64 };

typedef struct {
    DigestAlgorithm algorithm;
    uint64_t state[8]; /* with words of 32 bits, the upper halves mean nothing */
    uint64_t size;     /* of the message so far, in bytes */
    unsigned char block[128];
} Digest;

void digest_begin(Digest *digest, DigestAlgorithm algorithm);
void digest_add(Digest *digest, const void *bytes, size_t size);

/* Returns how many bytes the result has. */
size_t digest_end(Digest *digest, unsigned char result[LONGEST_DIGEST]);

size_t digest_block_size(const Digest *digest);
