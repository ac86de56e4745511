#include "cli/options.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char usage[] =
    "Usage: cuatro [options] [file ...] [-- argument ...]\n"
    "Loads the Prolog files, runs the goals, and then answers queries.\n"
    "\n"
    "  -g GOAL             run GOAL after loading; may be repeated\n"
    "  -t GOAL             run GOAL in place of the top level; -t halt exits\n"
    "  -q                  no banner or informational messages\n"
    "  --dialect=NAME      default, swi, iso or classic\n"
    "  --stack-limit=SIZE  such as 64m or 2g; the default is 1g\n"
    "  --help              show this text\n"
    "  --version           show the version\n"
    "\n"
    "Exit status: 0; 1 if a goal failed or loading reported an error; 2 for an\n"
    "uncaught exception or bad usage; N for halt(N).\n";

static int complain(const char *trouble, const char *word) {
    fprintf(stderr, "cuatro: error: %s: %s\nTry cuatro --help.\n", trouble, word);
    return BAD_USAGE;
}

/* What follows the prefix, or NULL. */
static const char *after(const char *word, const char *prefix) {
    return strncmp(word, prefix, strlen(prefix)) == 0 ? word + strlen(prefix) : NULL;
}

static int set_stack_limit(const char *text, Command *command) {
    static const char units[] = "bkmg";
    char *end;
    unsigned long long size = strtoull(text, &end, 10);
    const char *unit = strchr(units, *end ? tolower((unsigned char)*end++) : 'b');
    int shift = unit ? 10 * (int)(unit - units) : 0;
    if (!isdigit((unsigned char)*text) || !unit || *end || size == 0 ||
        size > (SIZE_MAX >> 4 >> shift)) {
        return complain("the stack limit must be a size such as 64m or 2g", text);
    }
    command->engine.stack_limit = (size_t)size << shift;
    return RUN_COMMAND;
}

static int set_dialect(const char *name, Command *command) {
    static const char *const names[] = {[CQ_DIALECT_DEFAULT] = "default",
                                        [CQ_DIALECT_ISO] = "iso",
                                        [CQ_DIALECT_CLASSIC] = "classic",
                                        [CQ_DIALECT_SWI] = "swi"};
    for (size_t dialect = 0; dialect < sizeof names / sizeof *names; dialect++) {
        command->engine.dialect = (cq_dialect)dialect;
        if (strcmp(name, names[dialect]) == 0) return RUN_COMMAND;
    }
    return complain("the dialect must be default, swi, iso or classic", name);
}

static int add_request(Command *command, const char *name, const char *value) {
    command->requests[command->request_count++] = (Request){name, value};
    return RUN_COMMAND;
}

static bool is_among(const char *word, const char *const *choices) {
    while (*choices && strcmp(word, *choices) != 0) choices++;
    return *choices;
}

#define IS_AMONG(word, ...) is_among(word, (const char *const[]){__VA_ARGS__, NULL})

enum { NOT_AN_OPTION = -2 };

/* The spellings that the usage leaves out are those of SWI-Prolog. */
static int parse_option(char **words, int *index, Command *command) {
    const char *word = words[*index];
    const char *value;
    if (IS_AMONG(word, "-g", "-t", "-f", "-l", "-s")) {
        value = words[++*index];
        if (!value) return complain("this option needs a value", word);
        if (word[1] == 'f' && strcmp(value, "none") == 0) return RUN_COMMAND;
        return add_request(command,
                           word[1] == 'g'   ? "goal"
                           : word[1] == 't' ? "toplevel"
                                            : "file",
                           value);
    }
    if (IS_AMONG(word, "-q", "--quiet")) return add_request(command, "quiet", NULL);
    if (IS_AMONG(word, "-O", "--no-tty")) return RUN_COMMAND;
    value = after(word, "--dialect=");
    if (value) return set_dialect(value, command);
    value = after(word, "--stack-limit=") ? after(word, "--stack-limit=")
                                          : after(word, "--stack_limit=");
    return value ? set_stack_limit(value, command) : NOT_AN_OPTION;
}

static int answer_other_option(const char *word) {
    if (IS_AMONG(word, "--help", "-h")) return fputs(usage, stdout) < 0;
    if (strcmp(word, "--version") == 0) return printf("Cuatro %s\n", cq_version()) < 0;
    return complain("unknown option", word);
}

/* Only a file that can be run is looked into, since reading would use up a pipe. */
static bool is_script(const char *path) {
    char start[2];
    FILE *file = access(path, X_OK) == 0 ? fopen(path, "r") : NULL;
    if (!file) return false;
    bool script =
        fread(start, 1, sizeof start, file) == sizeof start && memcmp(start, "#!", 2) == 0;
    fclose(file);
    return script;
}

static bool is_source(const char *word) {
    const char *extension = strrchr(word, '.');
    static const char *const known[] = {".pl", ".plt", ".prolog", ".delp", ".eq", NULL};
    for (const char *const *other = known; extension && *other; other++) {
        if (strcasecmp(extension, *other) == 0) return true;
    }
    char *path;
    if (asprintf(&path, "%s.pl", word) < 0) return false;
    bool exists = access(path, F_OK) == 0;
    free(path);
    return exists;
}

/* The program's arguments begin after --, after a script, or at a word after the first file that
   is neither one of the options above nor a Prolog file. */
int parse_command(int count, char **words, Command *command) {
    if (count > 0 && strcmp(basename(words[0]), "swipl") == 0)
        command->engine.dialect = CQ_DIALECT_SWI;
    bool has_file = false;
    int index = 1;
    for (bool ended = false; index < count && !ended; index++) {
        const char *word = words[index];
        if (strcmp(word, "--") == 0) {
            ended = true;
        } else if (word[0] == '-' && word[1]) {
            int outcome = parse_option(words, &index, command);
            if (outcome == NOT_AN_OPTION && has_file) break;
            if (outcome == NOT_AN_OPTION) return answer_other_option(word);
            if (outcome != RUN_COMMAND) return outcome;
        } else if (has_file && !is_source(word)) {
            break;
        } else {
            ended = !has_file && is_script(word);
            has_file = true;
            add_request(command, "file", word);
        }
    }
    command->first_argument = index;
    return RUN_COMMAND;
}
