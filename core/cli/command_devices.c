#include "cli/commands.h"

static void print_device(const struct device_facts *facts, int index, bool chosen)
{
    printf("%c %d  %s%s\n", chosen ? '*' : ' ', index, facts->name, chosen ? "  (default)" : "");
    printf("     %s, %d compute units, %.1f GiB, %s; %s\n", facts->gpu ? "GPU" : "CPU",
           facts->compute_units, (double)facts->memory / 0x1p30,
           facts->has_doubles ? "double and single precision" : "single precision only",
           facts->platform);
    if (facts->fault != NULL)
        printf("     unusable: %s\n", facts->fault);
}

static ibcl_status list_devices(struct arena *arena, const struct options *options)
{
    struct survey survey;
    TRY(survey_take(arena, &survey));
    int chosen = -1;
    ibcl_status status =
        survey_choose(&survey, survey_spec(arena, options->device, 0), options->precision, &chosen);
    for (int k = 0; k < survey.count; k++)
        print_device(&survey.devices[k], k, k == chosen && status == IBCL_OK);
    return status;
}

ibcl_status command_devices(struct request *request)
{
    struct arena arena = {0};
    ibcl_status status = list_devices(&arena, request->options);
    arena_destroy(&arena);
    return status;
}
