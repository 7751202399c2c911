#include "run/calm.h"

#include "run/drive.h"
#include "run/guard.h"
#include "run/state.h"

/* A spell must last this many looks, and this part of the time before it. */
enum { FEWEST_LOOKS = 3 };
static const double shortest_spell = 0.25;

void calm_start(ibcl_run *run)
{
    const struct case_time *time = &run->input->time;
    if (time->steady == 0)
        return;
    run->calm.earliest = drive_settles(run);
    if (run->calm.earliest >= time->end)
        log_warn(run->log, section_origin(time->section, "steady"),
                 "what drives this case changes up to the end, so it will not stop as steady\n"
                 "  Let its formulas in t level off, as ramp(t, T) does, or remove steady.");
}

/* A decay keeps its relative rate or slows. On the way to a turning point the rate grows without
 * bound, and a flow that is still gathering speed has a positive one. */
static bool will_stay(const ibcl_run *run, double rate)
{
    const struct calm *calm = &run->calm;
    const double spell = calm->time - calm->since;
    const double rise = exp(fmin(rate * (run->clock.end - calm->time), 700));
    return calm->looks >= FEWEST_LOOKS && spell >= shortest_spell * calm->since &&
           rate >= 1.5 * fmin(calm->first_rate, 0) - 0.25 / spell &&
           calm->speed * rise < run->input->time.steady;
}

ibcl_status calm_judge(ibcl_run *run)
{
    struct calm *calm = &run->calm;
    const struct clock *clock = &run->clock;
    if (run->input->time.steady == 0 || clock->steps % PACE_INTERVAL != 0 ||
        clock->time >= clock->end)
        return IBCL_OK;
    struct flow_figures figures;
    device_stage(run->device, "choosing the step");
    TRY(guard_check(run, &figures));
    const double rate = figures.max_speed > 0 && calm->speed > 0
                            ? log(figures.max_speed / calm->speed) / (clock->time - calm->time)
                            : 0;
    calm->time = clock->time;
    calm->speed = figures.max_speed;
    const bool low = calm->speed < run->input->time.steady && calm->time >= calm->earliest;
    calm->looks = low ? calm->looks + 1 : 0;
    if (calm->looks == 1) {
        calm->since = calm->time;
        calm->first_rate = rate;
    }
    calm->reached = will_stay(run, rate) && calm->time > run->input->output.statistics_from;
    return IBCL_OK;
}

void calm_declare(struct calm *calm, struct ledger *ledger)
{
    ledger_group(ledger, "calm");
    ledger_double(ledger, "time", &calm->time);
    ledger_double(ledger, "speed", &calm->speed);
    ledger_int(ledger, "looks", &calm->looks);
    ledger_double(ledger, "since", &calm->since);
    ledger_double(ledger, "first_rate", &calm->first_rate);
    ledger_bool(ledger, "reached", &calm->reached);
}
