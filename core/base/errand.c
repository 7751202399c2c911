#include "base/errand.h"

#include <locale.h>

/* A new thread has the process's locale, which a driver or a plugin may have changed. */
static void *run(void *argument)
{
    struct errand *self = argument;
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    uselocale(plain);
    self->status = self->work(self->context);
    uselocale(LC_GLOBAL_LOCALE);
    freelocale(plain);
    return NULL;
}

void errand_send(struct errand *self, ibcl_status (*work)(void *context), void *context)
{
    *self = (struct errand){.work = work, .context = context};
    pthread_t thread;
    self->away = pthread_create(&thread, NULL, run, self) == 0;
    if (self->away)
        self->thread = thread;
    else
        self->status = work(context);
}

ibcl_status errand_await(struct errand *self)
{
    if (self->away)
        pthread_join(self->thread, NULL);
    ibcl_status status = self->status;
    *self = (struct errand){0};
    return status;
}
