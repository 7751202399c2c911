#include "base/checksum.h"

#include <string.h>

/* The remainders of the 16 half bytes, which the compiler works out. */
#define HALVED(x) ((x) >> 1U ^ ((x) % 2 != 0 ? 0xedb88320U : 0))
#define REMAINDER(x) HALVED(HALVED(HALVED(HALVED(x))))
#define FOUR(x) REMAINDER(x), REMAINDER((x) + 1), REMAINDER((x) + 2), REMAINDER((x) + 3)
static const uint32_t remainders[16] = {FOUR(0U), FOUR(4U), FOUR(8U), FOUR(12U)};

static uint32_t add_bytes(uint32_t state, uint64_t bits, int count)
{
    for (int k = 0; k < 2 * count; k++, bits >>= 4U)
        state = state >> 4U ^ remainders[(state ^ bits) % 16];
    return state;
}

uint32_t checksum_text(uint32_t sum, const char *text)
{
    uint32_t state = ~sum;
    for (; *text != '\0'; text++)
        state = add_bytes(state, (unsigned char)*text, 1);
    return ~state;
}

uint32_t checksum_numbers(uint32_t sum, const double values[], size_t count)
{
    uint32_t state = ~sum;
    for (size_t k = 0; k < count; k++) {
        uint64_t bits = 0;
        memcpy(&bits, &values[k], sizeof bits);
        state = add_bytes(state, bits, sizeof bits);
    }
    return ~state;
}
