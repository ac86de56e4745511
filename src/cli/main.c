/* The cuatro command. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/editor.h"
#include "cli/options.h"

/* A signal handler has no other way to these. */
static struct {
    cq_engine *engine;
    Editor *editor;
} interruptible;

static void on_interrupt(int number) {
    editor_interrupt(interruptible.editor);
    cq_interrupt(interruptible.engine);
}

/* Without SA_RESTART, so that Ctrl-C also ends a wait for input. A closed pipe is an error of the
   write, which the program can report. */
static void handle_signals(cq_engine *engine, Editor *editor) {
    interruptible.engine = engine;
    interruptible.editor = editor;
    struct sigaction before;
    sigaction(SIGINT, NULL, &before);
    if (before.sa_handler != SIG_IGN)
        sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt}, NULL);
    signal(SIGPIPE, SIG_IGN);
}

static cq_term with_words(cq_engine *engine, const char *name, char **words, int count,
                          cq_term rest) {
    cq_term list = cq_new_list(engine, 0, NULL);
    while (count-- > 0) list = cq_new_cons(engine, cq_new_atom(engine, words[count]), list);
    return cq_new_cons(engine, cq_new_compound(engine, name, 1, &list), rest);
}

static cq_term request_term(cq_engine *engine, const Request *request) {
    cq_term values[2] = {0};
    unsigned arity = 0;
    for (; arity < 2 && request->values[arity]; arity++)
        values[arity] = cq_new_atom(engine, request->values[arity]);
    return cq_new_compound(engine, request->name, arity, values);
}

static cq_term main_goal(cq_engine *engine, const Command *command, int count, char **words) {
    cq_term list = cq_new_list(engine, 0, NULL);
    for (int index = command->request_count; index-- > 0;) {
        list = cq_new_cons(engine, request_term(engine, &command->requests[index]), list);
    }
    list = with_words(engine, "command", words, count, list);
    list = with_words(engine, "arguments", words + command->first_argument,
                      count - command->first_argument, list);
    return cq_new_compound(engine, "$main", 1, &list);
}

static int run(Command *command, int count, char **words) {
    Editor *editor = editor_new();
    command->engine.read = editor ? editor_read : NULL;
    command->engine.stream_data = editor;
    cq_engine *engine = cq_new(&command->engine);
    int status = BAD_USAGE;
    if (engine) {
        editor_attach(editor, engine);
        if (!command->leaves_signals) handle_signals(engine, editor);
        cq_call(engine, main_goal(engine, command, count, words));
        if (cq_halted(engine, &status) != CQ_TRUE)
            fprintf(stderr, "cuatro: error: %s\n", cq_error_message(engine));
        signal(SIGINT, SIG_IGN);
    } else {
        fputs("cuatro: error: there is not enough memory to start\n", stderr);
    }
    cq_free(engine);
    editor_free(editor);
    return status;
}

int main(int count, char **words) {
    Command command = {.requests = calloc(2 * (size_t)count + 1, sizeof(Request))};
    int status = command.requests ? parse_command(count, words, &command) : BAD_USAGE;
    if (status == RUN_COMMAND) status = run(&command, count, words);
    free(command.requests);
    return status;
}
