#include "base/spelling.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST = 64, MOST_LISTED = 40 };

static int least(int a, int b)
{
    return a < b ? a : b;
}

static bool alike(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

int spelling_distance(const char *a, const char *b)
{
    const int rows = (int)strnlen(a, LONGEST);
    const int columns = (int)strnlen(b, LONGEST);
    int cost[LONGEST + 1][LONGEST + 1] = {{0}};
    for (int i = 0; i <= rows; i++) {
        for (int j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1]))
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[rows][columns];
}

void spelling_offer(struct spelling *spelling, const char *name)
{
    const int distance = spelling_distance(spelling->wanted, name);
    if (spelling->count == 0 || distance < spelling->distance) {
        spelling->distance = distance;
        spelling->nearest.length = 0;
        text_add(&spelling->nearest, "%s", name);
    }
    if (spelling->count < MOST_LISTED)
        text_add(&spelling->all, "%s%s", spelling->count > 0 ? ", " : "", name);
    else if (spelling->count == MOST_LISTED)
        text_add(&spelling->all, ", ...");
    spelling->count++;
}

ibcl_status spelling_advise(struct spelling *spelling, ibcl_status error)
{
    if (spelling->count > 0 && spelling->distance <= ((int)strlen(spelling->wanted) + 1) / 2)
        error = status_append(error, "\n  Did you mean \"%s\"?", spelling->nearest.data);
    if (spelling->count > 0)
        error = status_append(error, "\n  Choose from: %s", spelling->all.data);
    text_destroy(&spelling->nearest);
    text_destroy(&spelling->all);
    return error;
}
