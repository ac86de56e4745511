#include "engine/process_signals.h"

#include <signal.h>

/* A handler is given nothing but a number, so this is the one state that no engine holds. */
static struct {
    _Atomic(Engine *) owner;
    struct sigaction before;
} claims[SIGNAL_COUNT];

static void catch_signal(int number) {
    Engine *owner = claims[number].owner;
    if (owner) post_signal(owner, number);
}

static void release(Engine *e, int number) {
    if (claims[number].owner != e) return;
    sigaction(number, &claims[number].before, NULL);
    claims[number].owner = NULL;
}

Status set_disposition(Engine *e, int number, Disposition disposition) {
    if (disposition == SIGNAL_AS_BEFORE) {
        release(e, number);
        return SUCCEEDED;
    }
    Engine *owner = NULL;
    bool is_new = atomic_compare_exchange_strong(&claims[number].owner, &owner, e);
    if (!is_new && owner != e) return FAILED;
    struct sigaction action = {.sa_handler = disposition == SIGNAL_CAUGHT ? catch_signal : SIG_IGN,
                               .sa_flags = SA_RESTART};
    if (sigaction(number, &action, is_new ? &claims[number].before : NULL) == 0) return SUCCEEDED;
    if (is_new) claims[number].owner = NULL;
    return FAILED;
}

void release_process_signals(Engine *e) {
    for (int number = 1; number < SIGNAL_COUNT; number++) release(e, number);
}
