#include "cli/progress.h"

#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { WIDEST_BAR = 30, NARROWEST_BAR = 5, USUAL_COLUMNS = 80 };

/* In seconds. Lines grow rarer as a run goes on. */
static const double bar_interval = 0.1, least_line_interval = 5, most_line_interval = 300;

struct progress progress_start(struct log *log, double end, long step_limit)
{
    const char *terminal = getenv("TERM");
    const bool dumb = terminal != NULL && strcmp(terminal, "dumb") == 0;
    const double now = wall_clock();
    return (struct progress){
        .log = log,
        .end = end,
        .step_limit = step_limit,
        .on_terminal = !log->quiet && !log->silent && !dumb && isatty(STDERR_FILENO) == 1,
        .started = now,
        .next_line = now + least_line_interval,
    };
}

void progress_add_duration(struct text *text, double seconds)
{
    const double whole = round(seconds);
    if (seconds < 10)
        text_add(text, "%.1f s", seconds);
    else if (whole < 60)
        text_add(text, "%.0f s", whole);
    else if (whole < 3600)
        text_add(text, "%.0f min %02.0f s", floor(whole / 60), fmod(whole, 60));
    else
        text_add(text, "%.0f h %02.0f min", floor(whole / 3600), floor(fmod(whole, 3600) / 60));
}

static double share_done(const struct progress *self, const struct run_figures *figures)
{
    const double of_steps = (double)figures->steps_this_run / (double)self->step_limit;
    return clamp(fmax(figures->time / self->end, of_steps), 0, 1);
}

static void describe(const struct progress *self, const struct run_figures *figures, double now,
                     struct text *text)
{
    const double share = share_done(self, figures);
    text_add(text, "%3.0f%%  t = %-9.4g step %ld", floor(100 * share), figures->time,
             figures->steps);
    if (share > self->pace_share) {
        text_add(text, "  ");
        progress_add_duration(text,
                              (now - self->pace_clock) * (1 - share) / (share - self->pace_share));
        text_add(text, " left");
    }
}

/* A line that wrapped could not be drawn over, so it is cut to the terminal's width. */
static void draw_bar(const struct progress *self, double share, const char *words)
{
    enum { ROOM_FOR_WORDS = 54 };
    struct winsize window = {0};
    const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
    const int columns = known ? window.ws_col : USUAL_COLUMNS;
    const int width = int_min(columns - ROOM_FOR_WORDS, WIDEST_BAR);
    struct text line = {0};
    if (width >= NARROWEST_BAR) {
        text_add(&line, "[");
        for (int k = 0; k < width; k++)
            text_add(&line, "%c", k + 1 <= share * width ? '#' : '-');
        text_add(&line, "] ");
    }
    text_add(&line, "%.*s", columns - 1 - (int)line.length, words);
    log_bar(self->log, line.data);
    text_destroy(&line);
}

void progress_show(struct progress *self, const struct run_figures *figures)
{
    const double now = wall_clock();
    if (figures->steps_this_run <= WARM_UP_STEPS) {
        self->pace_clock = now;
        self->pace_share = share_done(self, figures);
    }
    if (now < (self->on_terminal ? self->next_bar : self->next_line))
        return;
    struct text words = {0};
    describe(self, figures, now, &words);
    if (self->on_terminal)
        draw_bar(self, share_done(self, figures), words.data);
    else
        log_note(self->log, "%s", words.data);
    text_destroy(&words);
    self->next_bar = now + bar_interval;
    self->next_line =
        now + clamp((now - self->started) / 2, least_line_interval, most_line_interval);
}
