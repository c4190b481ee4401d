// Gives half of libFuzzer's mutations to graft(), with a recent input as the donor.
#include "graft.h"

enum { DONORS = 256, LONGEST_DONOR = 4096 };

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed);

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed)
{
    static Arena arena;
    static char donors[DONORS][LONGEST_DONOR];
    static size_t lengths[DONORS];
    uint64_t random = seed;
    if (random_below(&random, 2) || size > LONGEST_DONOR) return LLVMFuzzerMutate(data, size, max_size);

    size_t slot = random_below(&random, DONORS);
    arena_reset(&arena);
    Str result = graft(&arena, &random, (Str){(const char *)data, size}, (Str){donors[slot], lengths[slot]});
    bool is_grafted = result.bytes != (const char *)data && result.length <= max_size;
    memcpy(donors[slot], data, size);
    lengths[slot] = size;
    if (!is_grafted) return LLVMFuzzerMutate(data, size, max_size);
    memcpy(data, result.bytes, result.length);
    return result.length;
}
