#include "cli/options.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

static const char usage[] =
    "Usage: cuatro [options] [file ...] [-- argument ...]\n"
    "Loads the Prolog files, runs the goals, and then answers queries.\n"
    "\n"
    "  -g GOAL             run GOAL after loading; may be repeated\n"
    "  -t GOAL             run GOAL in place of the top level; -t halt exits\n"
    "  -l FILE             load FILE, but do not run a main goal\n"
    "  -p ALIAS=FOLDER     seek the file ALIAS(Name) in FOLDER\n"
    "  -q                  no banner or informational messages\n"
    "  --dialect=NAME      default, swi, iso or classic\n"
    "  --on-error=ACTION   after an error: print, status or halt\n"
    "  --on-warning=ACTION likewise after a warning\n"
    "  --stack-limit=SIZE  such as 64m or 2g; the default is 1g\n"
    "  --table-space=SIZE  the limit on all tables; the default is 1g\n"
    "  --help              show this text\n"
    "  --version           show the version\n"
    "\n"
    "Exit status: 0; 1 if a goal failed or loading reported an error; 2 for an\n"
    "uncaught exception or bad usage; N for halt(N).\n";

enum { NOT_AN_OPTION = -2 };

static int complain(const char *trouble, const char *word) {
    fprintf(stderr, "cuatro: error: %s: %s\nTry cuatro --help.\n", trouble, word);
    return BAD_USAGE;
}

/* What follows the prefix, in which an underscore may stand for an inner hyphen; or NULL. */
static const char *after(const char *word, const char *prefix) {
    for (size_t index = 0; prefix[index]; index++) {
        bool stands_in = index > 1 && word[index] == '_' && prefix[index] == '-';
        if (word[index] != prefix[index] && !stands_in) return NULL;
    }
    return word + strlen(prefix);
}

static bool is_among(const char *word, const char *const *choices) {
    while (*choices && strcmp(word, *choices) != 0) choices++;
    return *choices;
}

#define IS_AMONG(word, ...) is_among(word, (const char *const[]){__VA_ARGS__, NULL})

static int add_request(Command *command, const char *name, const char *first, const char *second) {
    command->requests[command->request_count++] = (Request){name, {first, second}};
    return RUN_COMMAND;
}

/* Options with a value after an equals sign. */

/* Zero if the text is no size. */
static size_t parse_size(const char *text) {
    static const char units[] = "bkmg";
    char *end;
    unsigned long long size = strtoull(text, &end, 10);
    const char *unit = strchr(units, *end ? tolower((unsigned char)*end++) : 'b');
    int shift = unit ? 10 * (int)(unit - units) : 0;
    bool is_size =
        isdigit((unsigned char)*text) && unit && !*end && size <= (SIZE_MAX >> 4 >> shift);
    return is_size ? (size_t)size << shift : 0;
}

static int set_stack_limit(const char *text, Command *command) {
    command->engine.stack_limit = parse_size(text);
    if (command->engine.stack_limit) return RUN_COMMAND;
    return complain("the stack limit must be a size such as 64m or 2g", text);
}

static int set_table_space(const char *text, Command *command) {
    size_t size = parse_size(text);
    if (!size) return complain("the table space must be a size such as 64m or 2g", text);
    snprintf(command->table_space, sizeof command->table_space, "%zu", size);
    return add_request(command, "set", "table_space", command->table_space);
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

static int set_action(const char *flag, const char *action, Command *command) {
    if (IS_AMONG(action, "print", "status", "halt"))
        return add_request(command, "set", flag, action);
    return complain("the action must be print, status or halt", action);
}

static int set_on_error(const char *action, Command *command) {
    return set_action("on_error", action, command);
}

static int set_on_warning(const char *action, Command *command) {
    return set_action("on_warning", action, command);
}

static int parse_setting(const char *word, Command *command) {
    static const struct {
        const char *prefix;
        int (*set)(const char *value, Command *command);
    } settings[] = {
        {"--dialect=", set_dialect},         {"--stack-limit=", set_stack_limit},
        {"--table-space=", set_table_space}, {"--on-error=", set_on_error},
        {"--on-warning=", set_on_warning},
    };
    for (size_t index = 0; index < sizeof settings / sizeof *settings; index++) {
        const char *value = after(word, settings[index].prefix);
        if (value) return settings[index].set(value, command);
    }
    return NOT_AN_OPTION;
}

/* Options of one letter. */

static bool is_alias(const char *text) {
    return text && *text != '=' && strchr(text, '=');
}

static int parse_letter_with_value(char letter, const char *value, Command *command) {
    switch (letter) {
    case 'g': return add_request(command, "goal", value, NULL);
    case 't': return add_request(command, "toplevel", value, NULL);
    case 's': return add_request(command, "file", value, "script");
    case 'l': return add_request(command, "file", value, "library");
    case 'p':
        if (is_alias(value)) return add_request(command, "set", "file_search_path", value);
        return complain("-p needs ALIAS=FOLDER", value);
    case 'f':
        return strcmp(value, "none") ? add_request(command, "file", value, "init") : RUN_COMMAND;
    default: return strcmp(value, "none") ? complain("-F can only be none", value) : RUN_COMMAND;
    }
}

/* Those without a value may come before another in one word, as in -qg. */
static int parse_letters(char **words, int *index, Command *command) {
    const char *word = words[*index];
    const char *last = word + 1 + strspn(word + 1, "qO");
    if (*last && (last[1] || !strchr("gtslpfF", *last))) return NOT_AN_OPTION;
    if (strchr(word, 'q')) add_request(command, "quiet", NULL, NULL);
    if (!*last) return RUN_COMMAND;
    const char *value = words[++*index];
    return value ? parse_letter_with_value(*last, value, command)
                 : complain("this option needs a value", word);
}

/* The other options of SWI-Prolog. */

/* "true" for --name or --name=true; "false" for --no-name, --noname or --name=false; or NULL. */
static const char *switch_value(const char *word, const char *name) {
    const char *start = after(word, "--no-") ? word + 5 : after(word, "--no") ? word + 4 : NULL;
    const char *rest = after(start ? start : word + 2, name);
    if (!rest) return NULL;
    if (start) return *rest ? NULL : "false";
    return !*rest ? "true" : IS_AMONG(rest, "=true", "=false") ? rest + 1 : NULL;
}

static int parse_switch(const char *word, Command *command) {
    static const struct {
        const char *name;
        const char *flag; /* NULL if Cuatro has nothing to switch */
    } switches[] = {
        {"debug", "generate_debug_info"},
        {"debug-on-error", "debug_on_error"},
        {"debug-on-interrupt", "debug_on_interrupt"},
        {"packs", "packs"},
        {"signals", "signals"},
        {"pce"},
        {"quiet"},
        {"threads"},
        {"tty"},
    };
    for (size_t index = 0; index < sizeof switches / sizeof *switches; index++) {
        const char *name = switches[index].name;
        const char *value = switch_value(word, name);
        if (!value) continue;
        bool is_on = strcmp(value, "true") == 0;
        if (strcmp(name, "quiet") == 0 && is_on) add_request(command, "quiet", NULL, NULL);
        if (strcmp(name, "signals") == 0) command->leaves_signals = !is_on;
        if (switches[index].flag) add_request(command, "set", switches[index].flag, value);
        return RUN_COMMAND;
    }
    bool is_for_threads = after(word, "--shared-table-space=") || after(word, "--sigalert=");
    return is_for_threads ? RUN_COMMAND : NOT_AN_OPTION;
}

static int parse_option(char **words, int *index, Command *command) {
    const char *word = words[*index];
    if (word[1] != '-') return parse_letters(words, index, command);
    int outcome = parse_setting(word, command);
    return outcome == NOT_AN_OPTION ? parse_switch(word, command) : outcome;
}

static int print_version(const Command *command) {
    if (command->engine.dialect != CQ_DIALECT_SWI) return printf("Cuatro %s\n", cq_version());
    return printf("SWI-Prolog version 9.0.4 as emulated by Cuatro %s\n", cq_version());
}

static int answer_other_option(const char *word, const Command *command) {
    struct utsname host;
    if (IS_AMONG(word, "--help", "-h")) return fputs(usage, stdout) < 0;
    if (strcmp(word, "--version") == 0) return print_version(command) < 0;
    if (strcmp(word, "--arch") == 0 && uname(&host) == 0)
        return printf("%s-linux\n", host.machine) < 0;
    if (IS_AMONG(word, "-x", "-c", "-o", "-b"))
        return complain("Cuatro has no saved states, so load the sources in place of", word);
    if (IS_AMONG(word, "-d", "--traditional", "--abi-version") || after(word, "--pldoc") ||
        after(word, "--home") || after(word, "--dump-runtime-variables"))
        return complain("Cuatro does not have this option of SWI-Prolog", word);
    return complain("unknown option", word);
}

/* Files and arguments. */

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

static bool has_source_extension(const char *word) {
    const char *extension = strrchr(word, '.');
    static const char *const known[] = {".pl", ".plt", ".prolog", ".delp", ".eq", NULL};
    for (const char *const *other = known; extension && *other; other++) {
        if (strcasecmp(extension, *other) == 0) return true;
    }
    return false;
}

static bool is_source(const char *word) {
    char *path;
    if (has_source_extension(word)) return true;
    if (asprintf(&path, "%s.pl", word) < 0) return false;
    bool exists = access(path, F_OK) == 0;
    free(path);
    return exists;
}

/* After a file, words such as --debug and -p 8080 are more likely the program's. */
static bool may_follow_file(char **words) {
    if (strcmp(*words, "-p") == 0) return is_alias(words[1]);
    return IS_AMONG(*words, "-g", "-t", "-f", "-l", "-s", "-q", "-O", "--quiet", "--no-tty") ||
           after(*words, "--dialect=") || after(*words, "--stack-limit=") ||
           after(*words, "--table-space=") || after(*words, "--on-error=") ||
           after(*words, "--on-warning=");
}

/* Here and below, `*index` is left at the first word that is not taken. */
static int parse_options(char **words, int *index, Command *command) {
    for (; words[*index] && words[*index][0] == '-'; ++*index) {
        const char *word = words[*index];
        if (IS_AMONG(word, "-", "--")) break;
        int outcome = parse_option(words, index, command);
        if (outcome == NOT_AN_OPTION) return answer_other_option(word, command);
        if (outcome != RUN_COMMAND) return outcome;
    }
    return RUN_COMMAND;
}

static void skip_separator(char **words, int *index) {
    if (words[*index] && strcmp(words[*index], "--") == 0) ++*index;
}

/* What follows the first file: more files, and outside the swi dialect also options. */
static int parse_after_file(char **words, int *index, Command *command) {
    bool only_files = command->engine.dialect == CQ_DIALECT_SWI;
    for (; words[*index]; ++*index) {
        const char *word = words[*index];
        if (word[0] == '-' && word[1]) {
            if (only_files || !may_follow_file(words + *index)) break;
            int outcome = parse_option(words, index, command);
            if (outcome != RUN_COMMAND) return outcome;
        } else if (only_files ? has_source_extension(word) : is_source(word)) {
            add_request(command, "file", word, "plain");
        } else {
            break;
        }
    }
    skip_separator(words, index);
    return RUN_COMMAND;
}

/* All that follows a script belongs to the program. The swi dialect knows a script by its name. */
int parse_command(int count, char **words, Command *command) {
    int *index = &command->first_argument;
    if (count == 0) return RUN_COMMAND;
    if (strcmp(basename(words[(*index)++]), "swipl") == 0) command->engine.dialect = CQ_DIALECT_SWI;
    int outcome = parse_options(words, index, command);
    if (outcome != RUN_COMMAND) return outcome;
    const char *file = words[*index];
    if (!file || strcmp(file, "--") == 0) {
        skip_separator(words, index);
        return RUN_COMMAND;
    }
    add_request(command, "file", file, "plain");
    ++*index;
    bool is_swi = command->engine.dialect == CQ_DIALECT_SWI;
    if (is_swi ? !has_source_extension(file) : is_script(file)) return RUN_COMMAND;
    return parse_after_file(words, index, command);
}
