/* The command line, parsed. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "device/survey.h"

/* A command takes the options of some of these groups, and those of none. */
enum { OPTIONS_DEVICE = 1, OPTIONS_SET = 2, OPTIONS_CASE = 4 | OPTIONS_SET, OPTIONS_NEW = 8 };

struct options {
    struct arena arena;
    const char **words;    /* all that is not an option; ends with NULL */
    const char **settings; /* for case_read; ends with NULL */
    int word_count, setting_count;
    unsigned given; /* a bit for each row of the table of options */
    const char *output, *device, *example;
    enum precision precision;
    long steps;       /* LONG_MAX if there is no limit */
    double wall_time; /* in seconds; INFINITY if there is no limit */
    bool overwrite, resume, profile, quiet, help, version;
};

/* `arguments` ends with NULL, and must outlive `self`. Destroy `self` even if this fails. */
ibcl_status options_parse(struct options *self, int count, char *const arguments[]);
void options_destroy(struct options *self);

/* Fails if an option outside `groups` was given. */
ibcl_status options_check(const struct options *self, const char *command, unsigned groups);

void options_print_help(int width);

#endif
