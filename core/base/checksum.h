/* The CRC-32 of zlib and PNG. Start from 0, and pass each result on to the next call. */
#ifndef BASE_CHECKSUM_H
#define BASE_CHECKSUM_H

#include <stddef.h>
#include <stdint.h>

uint32_t checksum_text(uint32_t sum, const char *text);

/* As little-endian doubles, on any machine. */
uint32_t checksum_numbers(uint32_t sum, const double values[], size_t count);

#endif
