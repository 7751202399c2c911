#include "numbers.h"

#include <stdlib.h>
#include <string.h>

bool machine_is_big_endian(void)
{
    const uint16_t one = 1;
    return *(const unsigned char *)&one == 0;
}

static uint64_t bits_of(struct number_type type, const unsigned char bytes[])
{
    const bool big_endian = machine_is_big_endian() != type.swapped;
    uint64_t bits = 0;
    if (type.size == sizeof bits && !type.swapped) {
        memcpy(&bits, bytes, sizeof bits);
        return bits;
    }
    if (type.kind == NUMBER_SIGNED && bytes[big_endian ? 0 : type.size - 1] >= 0x80)
        bits = UINT64_MAX;
    for (size_t k = 0; k < type.size; k++)
        bits = bits << 8U | bytes[big_endian ? k : type.size - 1 - k];
    return bits;
}

double number_real(struct number_type type, const void *bytes)
{
    const uint64_t bits = bits_of(type, bytes);
    if (type.kind != NUMBER_REAL)
        return type.kind == NUMBER_SIGNED ? (double)(int64_t)bits : (double)bits;
    float single = 0;
    double value = 0;
    memcpy(&single, &(uint32_t){(uint32_t)bits}, sizeof single);
    memcpy(&value, &bits, sizeof value);
    return type.size == sizeof single ? single : value;
}

int64_t number_integer(struct number_type type, const void *bytes)
{
    if (type.kind == NUMBER_REAL) {
        const double value = number_real(type, bytes);
        return fabs(value) < 0x1p62 && value == (double)(int64_t)value ? (int64_t)value : -1;
    }
    const uint64_t bits = bits_of(type, bytes);
    return type.kind == NUMBER_SIGNED || bits <= INT64_MAX ? (int64_t)bits : -1;
}

struct numbers numbers_create(struct task *task, struct number_type type, size_t count)
{
    void *data = task_allocate(task, count, type.size);
    return data != NULL ? (struct numbers){type, data, count} : (struct numbers){0};
}

struct numbers numbers_parse(struct task *task, struct span text)
{
    const int first_line = task->line;
    struct list values = {0};
    while (task_ok(task)) {
        const struct span word = span_take_word(&text, &task->line);
        double value = 0;
        if (word.at == word.end)
            break;
        if (!span_to_real(word, &value))
            task_fail(task, "there is \"%.*s\" where a number should be%s", QUOTED(word),
                      span_find(word, ",") != NULL
                          ? "\n  Save the file with decimal points, and blanks between numbers."
                          : DAMAGED);
        task_append(task, &values, &value, sizeof value);
    }
    task->line = first_line;
    struct numbers numbers = {{NUMBER_REAL, sizeof(double), false}, values.items, values.count};
    if (!task_ok(task))
        numbers_destroy(&numbers);
    return numbers;
}

bool numbers_expect(struct task *task, const struct numbers *numbers, size_t count,
                    const char *name)
{
    if (numbers->count != count)
        task_fail(task, "%.100s has %zu numbers, where the file's counts ask for %zu" CUT_SHORT,
                  name, numbers->count, count);
    return task_ok(task);
}

void numbers_destroy(struct numbers *numbers)
{
    free(numbers->data);
    *numbers = (struct numbers){0};
}
