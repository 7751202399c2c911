/* The OpenCL devices of this machine, and the choice of one. */
#ifndef DEVICE_SURVEY_H
#define DEVICE_SURVEY_H

#include "base/text.h"

enum precision { PRECISION_DEFAULT, PRECISION_DOUBLE, PRECISION_SINGLE };

struct device_facts {
    void *id, *platform_id; /* the driver's */
    int index;              /* in the survey */
    const char *name, *platform;
    const char *fault; /* why ibcl cannot run on it; NULL if it can */
    bool gpu, shares_memory, has_doubles;
    bool emulated; /* a CPU that plays a GPU or an FPGA, and is chosen for want of any other */
    bool rounds_singles; /* it can round their quotients and roots correctly */
    int compute_units, megahertz;
    int vector_bytes; /* of its native vectors */
    size_t memory, largest_buffer;
};

struct survey {
    struct device_facts *devices;
    int count;
};

/* Fails, with advice, if there is no device at all. The list belongs to `arena`. */
ibcl_status survey_take(struct arena *arena, struct survey *survey);

/* Before the survey: has a CPU's driver take only its share of the cores, if so many ranks run on
 * this machine and the user has not said otherwise. */
void survey_share_cores(int ranks);

/* What was `given`, or else IBCL_DEVICE. Of a list of indices, the one for that rank of the machine
 * whose `turn` it is. */
const char *survey_spec(struct arena *arena, const char *given, int turn);

/* `spec` is an index or a part of a name. For NULL it is the best GPU that can do the precision,
 * else the CPU. */
ibcl_status survey_choose(const struct survey *survey, const char *spec, enum precision precision,
                          int *index);

/* The ranks of a machine take turns at the devices that match `spec` and are of the same kind as
 * the one `chosen`, starting with that. */
int survey_deal(const struct survey *survey, const char *spec, int chosen, int turn);

#endif
