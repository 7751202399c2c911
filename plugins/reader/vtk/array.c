#include "array.h"

#include "config.h"

#include <stdlib.h>
#include <string.h>

#ifdef HAVE_ZLIB
#include <zlib.h>
#endif

static const struct {
    const char *name;
    enum number_kind kind;
    size_t size;
} types[] = {
    {"Int8", NUMBER_SIGNED, 1},     {"UInt8", NUMBER_UNSIGNED, 1},  {"Int16", NUMBER_SIGNED, 2},
    {"UInt16", NUMBER_UNSIGNED, 2}, {"Int32", NUMBER_SIGNED, 4},    {"UInt32", NUMBER_UNSIGNED, 4},
    {"Int64", NUMBER_SIGNED, 8},    {"UInt64", NUMBER_UNSIGNED, 8}, {"Float32", NUMBER_REAL, 4},
    {"Float64", NUMBER_REAL, 8},
};

static bool find_type(const char *name, struct number_type *type)
{
    for (size_t k = 0; k < COUNT(types); k++) {
        if (span_is(span_of(name), types[k].name)) {
            *type = (struct number_type){types[k].kind, types[k].size, false};
            return true;
        }
    }
    return false;
}

bool array_type(const struct xml_node *array, struct number_type *type)
{
    return find_type(xml_attribute(array, "type"), type);
}

/* Appended data begin after an underscore, and are not XML: the closing tags are sought here. */
static struct span find_appended(struct task *task, struct span rest)
{
    const struct span trimmed = span_trimmed(rest);
    const struct span tail = {span_length(trimmed) > 256 ? trimmed.end - 256 : trimmed.at,
                              trimmed.end};
    if (span_find(tail, "</VTKFile>") == NULL)
        task_fail(task, "the file ends in the middle of its appended data" CUT_SHORT);
    return span_starts_with(trimmed, "_") ? (struct span){trimmed.at + 1, trimmed.end}
                                          : span_of("");
}

struct encoding encoding_of(struct task *task, const struct xml_file *file)
{
    const struct xml_node *root = file->top->first_child;
    const struct xml_node *appended = xml_child(root, "AppendedData");
    const char *header = xml_attribute(root, "header_type");
    const char *compressor = xml_attribute(root, "compressor");
    struct encoding encoding = {
        .header = {NUMBER_UNSIGNED, 4, false},
        .compressor = compressor != NULL && compressor[0] != '\0' ? compressor : NULL,
        .appended = span_of(""),
        .appended_as_base64 = span_is(span_of(xml_attribute(appended, "encoding")), "base64")};
    if (header != NULL && !find_type(header, &encoding.header))
        task_fail(task, "header_type is \"%.40s\", and not UInt32 or UInt64" DAMAGED, header);
    encoding.header.swapped =
        span_is(span_of(xml_attribute(root, "byte_order")), "BigEndian") != machine_is_big_endian();
    if (appended != NULL) {
        xml_visit(task, appended);
        encoding.appended = find_appended(task, file->rest);
    }
    return encoding;
}

/* Bytes, raw or in base64. A header may be encoded with its data or apart, with its own padding. */
struct stream {
    struct task *task;
    const char *name;
    struct span text;
    bool base64;
    unsigned bits, bit_count; /* decoded, and not yet given out */
};

static void fail_short(struct stream *stream)
{
    task_fail(stream->task, "%.100s has fewer bytes than its header says" CUT_SHORT, stream->name);
}

static int sextet_of(char letter)
{
    if (letter >= 'A' && letter <= 'Z')
        return letter - 'A';
    if (letter >= 'a' && letter <= 'z')
        return letter - 'a' + 26;
    if (is_digit(letter))
        return letter - '0' + 52;
    if (letter == '+' || letter == '/')
        return letter == '+' ? 62 : 63;
    return -1;
}

static size_t decode(struct stream *stream, unsigned char bytes[], size_t count)
{
    size_t done = 0;
    for (; done < count && stream->text.at < stream->text.end; stream->text.at++) {
        const char letter = *stream->text.at;
        const int sextet = sextet_of(letter);
        if (sextet < 0 && letter != '=' && !is_blank(letter))
            break;
        if (letter == '=')
            stream->bit_count = 0;
        if (sextet < 0)
            continue;
        stream->bits = stream->bits << 6U | (unsigned)sextet;
        stream->bit_count += 6;
        if (stream->bit_count >= 8) {
            stream->bit_count -= 8;
            bytes[done++] = (unsigned char)(stream->bits >> stream->bit_count);
        }
    }
    return done;
}

static bool stream_read(struct stream *stream, void *bytes, size_t count)
{
    if (!task_ok(stream->task))
        return false;
    if (stream->base64 ? decode(stream, bytes, count) < count : span_length(stream->text) < count) {
        fail_short(stream);
    } else if (!stream->base64) {
        memcpy(bytes, stream->text.at, count);
        stream->text.at += count;
    }
    return task_ok(stream->task);
}

/* `count` numbers, which are allocated only if the stream is long enough for them. */
static struct numbers stream_numbers(struct stream *stream, struct number_type type, size_t count)
{
    if (count > span_length(stream->text) / type.size)
        fail_short(stream);
    struct numbers numbers = numbers_create(stream->task, type, count);
    if (!stream_read(stream, numbers.data, count * type.size))
        numbers_destroy(&numbers);
    return numbers;
}

static size_t stream_size(struct stream *stream, struct number_type header)
{
    unsigned char bytes[sizeof(uint64_t)] = {0};
    return stream_read(stream, bytes, header.size) ? (size_t)number_integer(header, bytes) : 0;
}

static void check_size(struct stream *stream, size_t size, size_t expected)
{
    if (size != expected)
        task_fail(stream->task, "%.100s has %zu bytes, where the file's counts ask for %zu" DAMAGED,
                  stream->name, size, expected);
}

static void inflate_block(struct stream *stream, size_t packed_size, void *block, size_t size)
{
    struct numbers packed =
        stream_numbers(stream, (struct number_type){NUMBER_UNSIGNED, 1, false}, packed_size);
#ifdef HAVE_ZLIB
    uLongf unpacked = size;
    if (task_ok(stream->task) &&
        (uncompress(block, &unpacked, packed.data, packed_size) != Z_OK || unpacked != size))
        task_fail(stream->task, "%.100s cannot be unpacked" DAMAGED, stream->name);
#else
    (void)block, (void)size;
    task_fail(stream->task, "this ibcl was built without zlib, and the file is compressed\n"
                            "  Install zlib1g-dev (or zlib-devel) and configure again, as "
                            "./bootstrap does.");
#endif
    numbers_destroy(&packed);
}

/* The header has the number of blocks, their size, the last one's size if it is less, and then the
 * packed size of each. */
static struct numbers read_compressed(struct stream *stream, struct number_type header,
                                      struct number_type type, size_t count)
{
    const size_t blocks = stream_size(stream, header);
    const size_t full = stream_size(stream, header);
    const size_t partial = stream_size(stream, header);
    const size_t last = partial > 0 ? partial : full;
    const size_t size = count * type.size;
    struct numbers packed_sizes = stream_numbers(stream, header, blocks);
    const double promised = blocks > 0 ? (double)(blocks - 1) * (double)full + (double)last : 0;
    check_size(stream, (size_t)fmin(promised, 0x1p62), size);
    if (size / BEST_COMPRESSION > span_length(stream->text))
        fail_short(stream);
    struct numbers numbers = numbers_create(stream->task, type, count);
    for (size_t b = 0; b < blocks && task_ok(stream->task); b++)
        inflate_block(stream, (size_t)numbers_integer(&packed_sizes, b),
                      (char *)numbers.data + b * full, b + 1 < blocks ? full : last);
    numbers_destroy(&packed_sizes);
    return numbers;
}

static struct numbers read_binary(struct stream *stream, const struct encoding *encoding,
                                  struct number_type type, size_t count)
{
    type.swapped = encoding->header.swapped;
    if (encoding->compressor == NULL) {
        check_size(stream, stream_size(stream, encoding->header), count * type.size);
        return stream_numbers(stream, type, count);
    }
    if (!span_is(span_of(encoding->compressor), "vtkZLibDataCompressor"))
        task_fail(stream->task,
                  "the file is packed with %.40s, which ibcl lacks\n"
                  "  Save it with ZLib compression, or with none.",
                  encoding->compressor);
    return read_compressed(stream, encoding->header, type, count);
}

static struct stream stream_of(struct task *task, const struct encoding *encoding,
                               const struct xml_node *array, const char *name)
{
    struct stream stream = {task, name, xml_text(task, array), .base64 = true};
    if (span_is(span_of(xml_attribute(array, "format")), "appended")) {
        const size_t offset = xml_count(task, array, "offset", 0);
        stream.text = encoding->appended;
        stream.text.at += offset < span_length(stream.text) ? offset : span_length(stream.text);
        stream.base64 = encoding->appended_as_base64;
    }
    return stream;
}

struct numbers array_read(struct task *task, const struct encoding *encoding,
                          const struct xml_node *array, size_t count)
{
    struct numbers numbers = {0};
    struct number_type type = {0};
    if (!task_ok(task) || count == 0)
        return numbers;
    const char *name = xml_attribute(array, "Name");
    const char *format = xml_attribute(array, "format");
    struct stream stream = stream_of(task, encoding, array, name != NULL ? name : "this array");
    if (!array_type(array, &type))
        task_fail(task, "%.100s does not hold numbers" DAMAGED, stream.name);
    else if (format == NULL || span_is(span_of(format), "ascii"))
        numbers = numbers_parse(task, stream.text);
    else
        numbers = read_binary(&stream, encoding, type, count);
    if (!numbers_expect(task, &numbers, count, stream.name))
        numbers_destroy(&numbers);
    return numbers;
}
