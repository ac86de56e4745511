/* Secure hashes of texts, for library(sha). */
#include "base/digest.h"
#include "base/utf8.h"
#include "routines/routines.h"

/* Each character stands for its bytes in UTF-8, or else is one byte. */
static Status add_text(Engine *e, Digest *digest, Cell term, bool in_utf8) {
    Text text;
    if (is_number(term)) return type_error(e, "text", term);
    TRY(expect_text(e, term, &text));
    if (in_utf8 || ascii_span(text.bytes, text.size, 0) == text.size) {
        digest_add(digest, text.bytes, text.size);
        return SUCCEEDED;
    }
    for (const char *next = text.bytes; next < text.bytes + text.size;) {
        int32_t code = utf8_next(&next);
        if (code > UINT8_MAX) return representation_error(e, "encoding");
        digest_add(digest, &(uint8_t){(uint8_t)code}, 1);
    }
    return SUCCEEDED;
}

static Status begin(Engine *e, Cell name, Digest *digest) {
    TRY(expect_atom(e, name));
    int algorithm = atom_position(e, name, digest_names);
    if (algorithm < 0) return domain_error(e, "algorithm", name);
    digest_begin(digest, (DigestAlgorithm)algorithm);
    return SUCCEEDED;
}

static Status unify_result(Engine *e, Cell term, Digest *digest) {
    unsigned char result[LONGEST_DIGEST];
    size_t size = digest_end(digest, result);
    ListBuilder bytes = EMPTY_LIST;
    for (size_t index = 0; index < size; index++) TRY(list_add(e, &bytes, small(result[index])));
    return unify(e, term, bytes.list);
}

/* Algorithm, `utf8` or `octet`, a text, and the list of the bytes of its hash. */
static Status digest_4(Engine *e, const Cell *args) {
    Digest digest;
    TRY(begin(e, args[0], &digest));
    TRY(add_text(e, &digest, args[2], atom_is(e, args[1], "utf8")));
    return unify_result(e, args[3], &digest);
}

static void begin_with_key(Digest *digest, DigestAlgorithm algorithm, const unsigned char *key,
                           unsigned char pad) {
    unsigned char block[sizeof digest->block];
    for (size_t index = 0; index < sizeof block; index++) block[index] = key[index] ^ pad;
    digest_begin(digest, algorithm);
    digest_add(digest, block, digest_block_size(digest));
}

/* The same for the HMAC of RFC 2104, with the key before the text. A key that is shorter than a
   block is still in the block of the digest that has taken it, as is one that just fills it. */
static Status keyed_digest_5(Engine *e, const Cell *args) {
    Digest digest;
    unsigned char key[sizeof digest.block] = {0};
    unsigned char inner[LONGEST_DIGEST];
    bool in_utf8 = atom_is(e, args[1], "utf8");
    TRY(begin(e, args[0], &digest));
    TRY(add_text(e, &digest, args[2], in_utf8));
    if (digest.size > digest_block_size(&digest)) {
        digest_end(&digest, key);
    } else {
        memcpy(key, digest.block, digest.size);
    }
    begin_with_key(&digest, digest.algorithm, key, 0x36);
    TRY(add_text(e, &digest, args[3], in_utf8));
    size_t size = digest_end(&digest, inner);
    begin_with_key(&digest, digest.algorithm, key, 0x5c);
    digest_add(&digest, inner, size);
    return unify_result(e, args[4], &digest);
}

const Routine digest_routines[] = {
    {"$digest", 4, digest_4},
    {"$keyed_digest", 5, keyed_digest_5},
    {0},
};
