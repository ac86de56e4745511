#include "postgres_link.h"

#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

#include "postgres_errand.h"

/* How long a server has to take a cancellation, to obey it, and to answer a clean-up handler. */
static const double CANCEL_SECONDS = 0.25;
static const double TIDY_SECONDS = 2;

/* So many bytes always fit in the buffer of an idle socket. */
enum { SMALL_MESSAGE = 8192 };

/* Connecting. */

typedef struct {
    Errand errand;
    PGconn *server;
    char where[];
} Connecting;

/* What comes before the string is a default, which it may override. */
static void connect_now(Errand *errand) {
    Connecting *connecting = (Connecting *)errand;
    const char *names[] = {"connect_timeout", "fallback_application_name", "dbname",
                           "client_encoding", NULL};
    const char *values[] = {"30", "cuatro", connecting->where, "UTF8", NULL};
    connecting->server = PQconnectdbParams(names, values, true);
}

static void discard_connecting(Errand *errand) {
    PQfinish(((Connecting *)errand)->server);
    free(errand);
}

/* In a URI, the user and the password end at the first @ and cannot pass a slash. */
static bool has_cut_password(const char *where) {
    const char *scheme_end = strstr(where, "://");
    if (!scheme_end) return false;
    const char *rest = scheme_end + strlen("://");
    const char *colon = strchr(rest, ':');
    const char *at = strrchr(rest, '@');
    return colon && at && colon < at && rest + strcspn(rest, "/@") < at;
}

/* libpq and the server quote hosts, ports, users and databases in their errors. */
static bool may_have_stray_password(const char *where, const PQconninfoOption *options) {
    for (const PQconninfoOption *option = options; option->keyword; option++) {
        const char *value = option->val;
        if (!value || strstr(option->keyword, "password")) continue;
        if (strstr(value, "://") || (strchr(value, '=') && strcasestr(value, "password")))
            return true;
        if (strcmp(option->keyword, "port") == 0 && value[strspn(value, "0123456789,")] != '\0')
            return true;
    }
    return has_cut_password(where);
}

static void ignore_notice(void *data, const char *message) {}

#define SPELLING                                                                                \
    "; in a URI, write each of % @ / ? & = [ ] and the space in a name or a password as % and " \
    "two hexadecimal digits"

cq_status link_open(cq_engine *engine, const char *where, PGconn **server) {
    PQconninfoOption *options = PQconninfoParse(where, NULL);
    if (!options) {
        return store_error(engine, "cannot_open",
                           "the connection string is malformed or has an unknown option" SPELLING);
    }
    bool secret = may_have_stray_password(where, options);
    PQconninfoFree(options);
    size_t size = strlen(where) + 1;
    Connecting *connecting = malloc(sizeof *connecting + size);
    if (!connecting) return memory_error(engine);
    *connecting = (Connecting){.errand = {connect_now, discard_connecting}};
    memcpy(connecting->where, where, size);
    errand_start(&connecting->errand);
    if (errand_await(engine, &connecting->errand) == CQ_ERROR) {
        errand_abandon(&connecting->errand);
        return CQ_ERROR;
    }
    *server = connecting->server;
    free(connecting);
    if (PQstatus(*server) != CONNECTION_OK) {
        return store_error(engine, "cannot_open",
                           secret ? "the reason is left out, since a password may have been taken "
                                    "for a host, a port or a name" SPELLING
                                  : PQerrorMessage(*server));
    }
    PQsetNoticeProcessor(*server, ignore_notice, NULL);
    return CQ_TRUE;
}

/* Errors. */

static const char *error_kind(const char *state, bool lost) {
    static const struct {
        const char *prefix;
        const char *kind;
    } kinds[] = {
        {"08", "connection_lost"}, {"25006", "read_only"},      {"40001", "conflict"},
        {"40P01", "conflict"},     {"42501", "read_only"},      {"54000", "too_large"},
        {"55P03", "locked"},       {"57P0", "connection_lost"}, {"XX001", "damaged"},
        {"XX002", "damaged"},
    };
    if (strcmp(state, "53100") == 0) return "full";
    if (strcmp(state, "58030") == 0) return "io";
    if (lost) return "connection_lost";
    for (size_t index = 0; index < sizeof kinds / sizeof *kinds; index++) {
        if (strncmp(state, kinds[index].prefix, strlen(kinds[index].prefix)) == 0)
            return kinds[index].kind;
    }
    return "sql";
}

/* The result is NULL if nothing could be sent. A server that cannot write its log says that the
   disk is full, and then closes the connection. One that has closed an idle session has not seen
   the statement. */
static cq_status report(cq_engine *engine, const PGconn *server, Request *request,
                        const PGresult *result) {
    const char *state = PQresultErrorField(result, PG_DIAG_SQLSTATE);
    const char *message = PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY);
    if (state && strcmp(state, "57P05") == 0) request->verdict = REPEAT_ON_NEW_LINK;
    return store_error(engine, error_kind(state ? state : "", PQstatus(server) == CONNECTION_BAD),
                       message ? message : PQerrorMessage(server));
}

/* Sending. */

typedef struct {
    Errand errand;
    PGconn *server;
    Message message;
    bool sent;
} Sending;

static void send_now(Errand *errand) {
    Sending *sending = (Sending *)errand;
    PGconn *server = sending->server;
    const char *name = sending->message.name;
    const char *text = sending->message.text;
    const Parameters *given = sending->message.parameters;
    if (!given) {
        sending->sent = PQsendQuery(server, text);
    } else if (name && text) {
        sending->sent = PQsendPrepare(server, name, text, given->count, given->types);
    } else if (name) {
        sending->sent = PQsendQueryPrepared(server, name, given->count, given->values, given->sizes,
                                            given->formats, BINARY);
    } else {
        sending->sent = PQsendQueryParams(server, text, given->count, given->types, given->values,
                                          given->sizes, given->formats, BINARY);
    }
}

static size_t message_size(Message message) {
    size_t size = message.text ? strlen(message.text) : 0;
    for (int index = 0; message.parameters && index < message.parameters->count; index++)
        size += (size_t)message.parameters->sizes[index];
    return size;
}

/* Shutting the socket ends a sending that is stuck. */
static cq_status send_message(cq_engine *engine, PGconn *server, Request *request,
                              Message message) {
    Sending sending = {.errand = {send_now}, .server = server, .message = message};
    int socket = PQsocket(server);
    if (message_size(message) <= SMALL_MESSAGE) {
        send_now(&sending.errand);
    } else {
        errand_start(&sending.errand);
        if (errand_await(engine, &sending.errand) == CQ_ERROR) {
            shutdown(socket, SHUT_RDWR);
            while (!errand_ends_within(&sending.errand, 1)) continue;
            request->verdict = DROP_LINK;
            return CQ_ERROR;
        }
    }
    return sending.sent ? CQ_TRUE : report(engine, server, request, NULL);
}

/* Receiving. */

static bool is_success(const PGresult *result) {
    ExecStatusType status = PQresultStatus(result);
    return status == PGRES_COMMAND_OK || status == PGRES_TUPLES_OK;
}

/* Keeps the first error, or else the last result. Fails when the seconds have passed; if they are
   infinite, it heeds signals instead. */
static cq_status collect(cq_engine *engine, PGconn *server, double seconds, PGresult **result) {
    for (double start = seconds_now();;) {
        while (PQisBusy(server)) {
            struct pollfd input = {PQsocket(server), POLLIN};
            if (poll(&input, 1, (int)(SIGNAL_SECONDS * 1000)) > 0 && !PQconsumeInput(server)) break;
            if (!PQisBusy(server)) break;
            double waited = seconds_now() - start;
            if (waited >= seconds) return CQ_FALSE;
            if (waited >= SIGNAL_SECONDS && isinf(seconds)) TRY(cq_check_signals(engine));
        }
        PGresult *next = PQgetResult(server);
        if (!next) return CQ_TRUE;
        bool replaces = !*result || is_success(*result);
        PQclear(replaces ? *result : next);
        if (replaces) *result = next;
    }
}

typedef struct {
    Errand errand;
    PGcancel *key;
} Cancelling;

static void cancel_now(Errand *errand) {
    char reason[256];
    PQcancel(((Cancelling *)errand)->key, reason, sizeof reason);
}

static void discard_cancelling(Errand *errand) {
    PQfreeCancel(((Cancelling *)errand)->key);
    free(errand);
}

/* If this fails, the cancellation may yet strike some later statement. */
static bool cancel(PGconn *server) {
    Cancelling *cancelling = malloc(sizeof *cancelling);
    if (!cancelling) return false;
    *cancelling = (Cancelling){{cancel_now, discard_cancelling}, PQgetCancel(server)};
    errand_start(&cancelling->errand);
    bool delivered = errand_ends_within(&cancelling->errand, CANCEL_SECONDS);
    (delivered ? discard_cancelling : errand_abandon)(&cancelling->errand);
    return delivered;
}

cq_status link_exchange(cq_engine *engine, PGconn *server, Request *request, Message message,
                        PGresult **result) {
    TRY(send_message(engine, server, request, message));
    double seconds = request->purpose == FOR_TIDYING ? TIDY_SECONDS : INFINITY;
    cq_status status = collect(engine, server, seconds, result);
    if (status == CQ_TRUE)
        return is_success(*result) ? CQ_TRUE : report(engine, server, request, *result);
    if (status == CQ_FALSE || !cancel(server) ||
        collect(engine, server, CANCEL_SECONDS, result) != CQ_TRUE) {
        request->verdict = DROP_LINK;
    }
    if (status == CQ_ERROR) return status;
    return store_error(engine, "connection_lost", "the server does not answer");
}
