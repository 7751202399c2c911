#include "base/checksum.h"

#include <pthread.h>
#include <string.h>

/* [k][byte]: the remainder of a byte that k zeros follow, so that eight are summed at a time. */
static uint32_t remainders[8][256];
static pthread_once_t tabulated = PTHREAD_ONCE_INIT;

static void tabulate(void)
{
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t rest = byte;
        for (int bit = 0; bit < 64; bit++) {
            rest = rest >> 1U ^ (rest % 2 != 0 ? 0xedb88320U : 0);
            remainders[bit / 8][byte] = rest;
        }
    }
}

uint32_t checksum_text(uint32_t sum, const char *text)
{
    pthread_once(&tabulated, tabulate);
    uint32_t state = ~sum;
    for (; *text != '\0'; text++)
        state = state >> 8U ^ remainders[0][(state ^ (unsigned char)*text) % 256];
    return ~state;
}

uint32_t checksum_numbers(uint32_t sum, const double values[], size_t count)
{
    pthread_once(&tabulated, tabulate);
    uint32_t state = ~sum;
    for (size_t k = 0; k < count; k++) {
        uint64_t bits = 0;
        memcpy(&bits, &values[k], sizeof bits);
        bits ^= state;
        state = 0;
#pragma GCC unroll 8
        for (unsigned byte = 0; byte < 8; byte++)
            state ^= remainders[7 - byte][(bits >> 8 * byte) % 256];
    }
    return ~state;
}
