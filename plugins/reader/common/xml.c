#include "xml.h"

#include "config.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

struct xml_node *xml_following(const struct xml_node *node, const struct xml_node *top)
{
    if (node->first_child != NULL)
        return node->first_child;
    while (node != top && node->next == NULL)
        node = node->parent;
    return node != top ? node->next : NULL;
}

static void drop_tree(struct xml_file *file)
{
    for (struct xml_node *node = file->top; node != NULL; node = xml_following(node, file->top))
        free(node->text.items);
    file->top = NULL;
}

#ifdef HAVE_EXPAT

#include <expat.h>

enum { FIRST_CHUNK = 1 << 16, LARGEST_CHUNK = 1 << 22, MOST_TAGS = 2000000 };

struct builder {
    struct task *task;
    XML_Parser parser;
    struct xml_node *open;
    const char *last_tag;
    int skipped_lines, tag_count;
    size_t stopped_at; /* 0 until `last_tag` has come */
};

static int present_line(const struct builder *self)
{
    const XML_Size line = XML_GetCurrentLineNumber(self->parser) + (XML_Size)self->skipped_lines;
    return line < INT_MAX ? (int)line : INT_MAX;
}

static const char **copy_attributes(struct task *task, const char **attributes)
{
    size_t count = 0;
    while (attributes[count] != NULL)
        count++;
    const char **copy = task_take(task, count + 1, sizeof *copy);
    for (size_t k = 0; copy != NULL && k < count; k++)
        copy[k] = task_copy(task, attributes[k], strlen(attributes[k]));
    return copy;
}

static void open_tag(void *data, const char *name, const char **attributes)
{
    struct builder *self = data;
    struct task *task = self->task;
    task->line = present_line(self);
    task_check_limit(task, (uint64_t)++self->tag_count, "or more tags", MOST_TAGS);
    const struct xml_node opened = {.name = task_copy(task, name, strlen(name)),
                                    .attributes = copy_attributes(task, attributes),
                                    .path = task->path,
                                    .line = task->line,
                                    .text_line = task->line,
                                    .parent = self->open};
    struct xml_node *node = task_take(task, 1, sizeof *node);
    if (node != NULL) {
        *node = opened;
        *(self->open->last_child != NULL ? &self->open->last_child->next
                                         : &self->open->first_child) = node;
        self->open = self->open->last_child = node;
    }
    if (self->last_tag != NULL && span_is(span_of(name), self->last_tag))
        self->stopped_at = (size_t)XML_GetCurrentByteIndex(self->parser) +
                           (size_t)XML_GetCurrentByteCount(self->parser);
    if (node == NULL || self->stopped_at > 0)
        XML_StopParser(self->parser, XML_FALSE);
}

static void close_tag(void *data, const char *name)
{
    struct builder *self = data;
    (void)name;
    if (task_ok(self->task))
        self->open = self->open->parent;
}

static void add_text(void *data, const char *text, int length)
{
    struct builder *self = data;
    struct xml_node *node = self->open;
    if (node->text.count == 0) {
        if (span_length(span_trimmed((struct span){text, text + length})) == 0)
            return;
        node->text_line = present_line(self);
    }
    char *added = task_extend(self->task, &node->text, (size_t)length, 1);
    if (added != NULL)
        memcpy(added, text, (size_t)length);
}

static enum XML_Error feed(struct builder *self, struct span text)
{
    XML_SetUserData(self->parser, self);
    XML_SetElementHandler(self->parser, open_tag, close_tag);
    XML_SetCharacterDataHandler(self->parser, add_text);
    for (size_t chunk = FIRST_CHUNK;; chunk = chunk < LARGEST_CHUNK ? 2 * chunk : chunk) {
        const bool last = span_length(text) <= chunk;
        const size_t size = last ? span_length(text) : chunk;
        if (XML_Parse(self->parser, text.at, (int)size, last) != XML_STATUS_OK || last)
            return self->stopped_at > 0 ? XML_ERROR_NONE : XML_GetErrorCode(self->parser);
        text.at += size;
    }
}

/* Blank lines before the declaration are against the standard, but easily left by a script. */
static enum XML_Error parse(struct task *task, const char *encoding, const char *last_tag,
                            struct xml_file *file)
{
    struct span text = file->content.bytes;
    int line = 1;
    text.at = span_take_word(&text, &line).at;
    file->top = task_take(task, 1, sizeof *file->top);
    if (file->top == NULL)
        return XML_ERROR_NO_MEMORY;
    static const char *const none[] = {NULL};
    *file->top = (struct xml_node){.name = "", .attributes = none, .path = task->path};
    struct builder self = {.task = task,
                           .parser = XML_ParserCreate(encoding),
                           .open = file->top,
                           .last_tag = last_tag,
                           .skipped_lines = line - 1};
    if (self.parser == NULL)
        return XML_ERROR_NO_MEMORY;
    const enum XML_Error error = feed(&self, text);
    task->line = present_line(&self);
    file->rest =
        (struct span){self.stopped_at > 0 ? text.at + self.stopped_at : text.end, text.end};
    XML_ParserFree(self.parser);
    return error;
}

/* What is not UTF-8 is taken for Latin-1. Only names could tell the difference. */
static void build_tree(struct task *task, const char *last_tag, struct xml_file *file)
{
    enum XML_Error error = parse(task, "UTF-8", last_tag, file);
    if (error == XML_ERROR_INVALID_TOKEN) {
        drop_tree(file);
        error = parse(task, "ISO-8859-1", last_tag, file);
    }
    if (error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN)
        task_fail(task, "the file ends before its XML does" CUT_SHORT);
    else if (error != XML_ERROR_NONE)
        task_fail(task, "this is not sound XML: %s" DAMAGED, XML_ErrorString(error));
}

#else

static void build_tree(struct task *task, const char *last_tag, struct xml_file *file)
{
    (void)last_tag, (void)file;
    task_fail(task, "this ibcl was built without expat, and so cannot read XML\n"
                    "  Install libexpat1-dev (or expat-devel) and configure again, as ./bootstrap "
                    "does.");
}

#endif

struct xml_file xml_open(struct task *task, const char *path, const char *last_tag)
{
    struct xml_file file = {.content = content_open(task, path), .rest = span_of("")};
    content_as_text(task, &file.content);
    if (task_ok(task))
        build_tree(task, last_tag, &file);
    if (!task_ok(task))
        drop_tree(&file);
    if (span_length(file.rest) == 0) {
        content_close(&file.content);
        file.rest = span_of("");
    }
    return file;
}

void xml_close(struct xml_file *file)
{
    drop_tree(file);
    content_close(&file->content);
}

bool xml_is(const struct xml_node *node, const char *name)
{
    return node != NULL && span_is(span_of(node->name), name);
}

struct xml_node *xml_child(const struct xml_node *node, const char *name)
{
    struct xml_node *child = node != NULL ? node->first_child : NULL;
    while (child != NULL && !xml_is(child, name))
        child = child->next;
    return child;
}

const char *xml_attribute(const struct xml_node *node, const char *name)
{
    for (size_t k = 0; node != NULL && node->attributes[k] != NULL; k += 2)
        if (span_is(span_of(node->attributes[k]), name))
            return node->attributes[k + 1];
    return NULL;
}

void xml_visit(struct task *task, const struct xml_node *node)
{
    task->path = node->path;
    task->line = node->line;
}

struct span xml_text(struct task *task, const struct xml_node *node)
{
    const char *text = node->text.items;
    task->path = node->path;
    task->line = node->text_line;
    return text != NULL ? (struct span){text, text + node->text.count} : span_of("");
}

size_t xml_count(struct task *task, const struct xml_node *node, const char *name, size_t fallback)
{
    const char *text = xml_attribute(node, name);
    int64_t count = 0;
    if (text == NULL)
        return fallback;
    if (span_to_integer(span_trimmed(span_of(text)), &count) && count >= 0)
        return (size_t)count;
    xml_visit(task, node);
    task_fail(task, "%s is \"%.40s\", and not a count" DAMAGED, name, text);
    return 0;
}
