/* A reader hands a file's nodes and cells to the host. See <ibcl/reader.h>. This one reads
 *
 *     node 1 0.5 0 0       a label, and x y z
 *     triangle 1 2 3       the labels of three nodes that came before
 */
#include <ibcl/reader.h>

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Whether the line is `keyword` and just `count` numbers, of which the first `whole` are labels. */
static bool scan(const char *text, const char *keyword, int count, int whole, double numbers[])
{
    if (strncmp(text, keyword, strlen(keyword)) != 0)
        return false;
    text += strlen(keyword);
    for (int k = 0; k < count; k++) {
        char *end = NULL;
        numbers[k] = strtod(text, &end);
        if (end == text || (k < whole && (fabs(numbers[k]) > 1e15 || fmod(numbers[k], 1) != 0)))
            return false;
        text = end;
    }
    return text[strspn(text, " \t\r\n")] == '\0';
}

static ibcl_status read_lines(const ibcl_reader_host *host, const char *path, FILE *file,
                              ibcl_mesh *mesh)
{
    char text[1024];
    int cell = -1;
    for (int line = 1; fgets(text, sizeof text, file) != NULL; line++) {
        double n[4];
        ibcl_status status = IBCL_OK;
        if (scan(text, "node", 4, 1, n)) {
            status = host->add_node(mesh, (int64_t)n[0], &n[1]);
        } else if (scan(text, "triangle", 3, 3, n)) {
            const int64_t labels[] = {(int64_t)n[0], (int64_t)n[1], (int64_t)n[2]};
            status = host->add_cell(mesh, IBCL_TRI3, labels, &cell);
        } else if (!scan(text, "", 0, 0, n)) {
            return host->fail(path, line,
                              "this line cannot be read\n"
                              "  Write \"node LABEL X Y Z\" or \"triangle A B C\".");
        }
        IBCL_TRY(host->locate(status, path, line));
    }
    if (cell < 0)
        return host->fail(path, 0, "there are no triangles\n  Check that the file is whole.");
    return IBCL_OK;
}

static ibcl_status read_mesh(const ibcl_reader_host *host, const char *path, ibcl_mesh *mesh)
{
    FILE *file = fopen(path, "r");
    if (file == NULL)
        return host->fail(path, 0, "cannot read this file: %s\n  Check its path.", strerror(errno));
    ibcl_status status = read_lines(host, path, file, mesh);
    fclose(file);
    return status;
}

IBCL_EXPORT const ibcl_reader ibcl_descriptor = {
    IBCL_READER_PLUGIN,
    .plugin.name = "@NAME@",
    .plugin.summary = "Nodes and triangles, one to a line",
    .extensions = ".@NAME@", /* of the files that it is chosen for */
    .read = read_mesh,
};
