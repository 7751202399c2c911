/* What every ibcl plugin has in common.
 *
 * A plugin is a shared object that exports one constant, `ibcl_descriptor`, whose type depends on
 * its kind and begins with an `ibcl_plugin`. It links to nothing of ibcl's: a kind that has
 * callbacks is handed a table of host functions.
 *
 * Descriptors and host tables only grow, at their ends. Members that a plugin's descriptor is too
 * old to have are read as zero, so a plugin keeps working without being rebuilt. */
#ifndef IBCL_PLUGIN_H
#define IBCL_PLUGIN_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

/* Rises whenever a descriptor or a host table grows. ibcl loads this version and all before it. */
#define IBCL_ABI_VERSION 4

#if defined(__GNUC__)
#define IBCL_EXPORT __attribute__((visibility("default")))
#define IBCL_PRINTF(pattern, first) __attribute__((format(printf, pattern, first)))
#else
#define IBCL_EXPORT
#define IBCL_PRINTF(pattern, first)
#endif

/* The result of a call: IBCL_OK, or an error with its message, which whoever receives it must
 * pass up. A host table's `fail` makes one. */
typedef struct ibcl_error *ibcl_status;
#define IBCL_OK ((ibcl_status)NULL)

#define IBCL_TRY(call)                \
    do {                              \
        ibcl_status status_ = (call); \
        if (status_ != IBCL_OK)       \
            return status_;           \
    } while (0)

/* Why a call failed. The values are the program's exit statuses. */
typedef enum { IBCL_RUN_FAILED = 1, IBCL_BAD_INPUT = 2, IBCL_NO_DEVICE = 3 } ibcl_failure;

typedef enum {
    IBCL_MATERIAL = 1,
    IBCL_DELTA,
    IBCL_INTEGRATOR,
    IBCL_SOLVER,
    IBCL_READER,
    IBCL_CIRCUIT,
    IBCL_SPLIT,
    IBCL_INERTIA,
    IBCL_SHAPE
} ibcl_kind;

/* The values that a parameter may take. */
typedef struct {
    double lower, upper; /* both allowed */
} ibcl_range;

/* clang-format off */
#define IBCL_ANY_VALUE {-HUGE_VAL, HUGE_VAL}
#define IBCL_NOT_NEGATIVE {0, HUGE_VAL}
#define IBCL_POSITIVE {1e-300, HUGE_VAL}
/* clang-format on */

/* A key that the plugin adds to its section of the case file. */
typedef struct {
    const char *name;     /* lower case */
    const char *unit;     /* a dimension in words, such as "pressure"; "1" for a pure number */
    const char *fallback; /* the default, as a user would type it; NULL if the key is required */
    ibcl_range range;
    const char *help; /* one line */
    unsigned flags;   /* zero, unless the kind's header offers some */
} ibcl_parameter;

typedef struct {
    unsigned abi_version; /* these three are set by the kind's IBCL_..._PLUGIN macro */
    size_t size;
    ibcl_kind kind;
    const char *name;                 /* lower-case letters, digits and underscores */
    const char *summary;              /* one line */
    const char *alias;                /* a second spelling that cases may use, or NULL */
    const ibcl_parameter *parameters; /* ends with a NULL name; NULL if there are none */
} ibcl_plugin;

#define IBCL_PLUGIN(kind_, type) \
    .plugin.abi_version = IBCL_ABI_VERSION, .plugin.size = sizeof(type), .plugin.kind = (kind_)

/* OpenCL C written in place, without preprocessor lines. C folds it into one line. If it does not
 * compile, ibcl unfolds it from the source file, so that the compiler's messages give the exact
 * line; compile the plugin by its absolute path for that. Where the file has gone or changed, they
 * give the line at which the macro begins (with gcc) or ends (with clang). */
#define IBCL_OPENCL(...) \
    "#line " IBCL_QUOTE(__LINE__) " " IBCL_QUOTE(__FILE__) "\n" #__VA_ARGS__ "\n"
#define IBCL_QUOTE(text) IBCL_QUOTE_EXPANDED(text)
#define IBCL_QUOTE_EXPANDED(text) #text

#endif
