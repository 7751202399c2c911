#include "output/journal.h"

#include "base/file.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

static bool write_at(int file, off_t offset, const char *bytes, size_t count)
{
    for (size_t done = 0; done < count;) {
        const ssize_t written = pwrite(file, bytes + done, count - done, offset + (off_t)done);
        if (written <= 0)
            return false;
        done += (size_t)written;
    }
    return true;
}

static bool take_back(const struct journal *self, int file)
{
    const size_t count = strlen(self->tail);
    return ftruncate(file, self->length + (off_t)count) == 0 &&
           write_at(file, self->length, self->tail, count);
}

static ibcl_status extend(const struct journal *self, const struct text *ending)
{
    const int file = open(self->path, O_WRONLY | O_CLOEXEC);
    if (file < 0)
        return file_write_failed(self->path);
    ibcl_status status = IBCL_OK;
    if (!write_at(file, self->length, ending->data, ending->length)) {
        status = file_write_failed(self->path);
        if (!take_back(self, file))
            status = status_append(status, " The file's last entry may be cut short.");
    }
    if (close(file) != 0)
        status = status_first(status, file_write_failed(self->path));
    return status;
}

ibcl_status journal_add(struct journal *self, const struct text *entry)
{
    struct text ending = {0};
    text_add(&ending, "%s%s", text_string(entry), self->tail);
    ibcl_status status =
        self->length == 0 ? file_write(self->path, &ending) : extend(self, &ending);
    text_destroy(&ending);
    if (status == IBCL_OK)
        self->length += (off_t)entry->length;
    return status;
}
