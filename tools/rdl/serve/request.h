// One request, and its reply. The reply is made whole before it is sent, so that a failure half way
// still gets its own status.
#ifndef RDL_TOOL_SERVE_REQUEST_H
#define RDL_TOOL_SERVE_REQUEST_H

#include "serve/http.h"
#include "serve/server.h"

enum {
    MAX_BODY = 1 << 20,
    MAX_REPLY = 64 << 20,
    MAX_QUERIES = 16,
    MAX_PARAMETERS = MAX_OPTIONS - 2
};

typedef struct {
    char *data; ///< With a NUL after it, unless it is NULL.
    size_t size, capacity;
    bool overflowed;
} Bytes;

/// Returns false if the buffer would grow beyond `most` bytes.
bool bytes_add(Bytes *bytes, const char *data, size_t size, size_t most);

typedef struct {
    const char *name, *value;
} Parameter;

typedef struct {
    Server *server;
    struct MHD_Connection *connection;
    const char *method, *path;
    Bytes body;
    Parameter parameters[MAX_PARAMETERS];
    size_t parameter_count;
    bool malformed; ///< It has too many parameters, or a NUL in one.
    double started;

    unsigned status;
    const char *type;
    Bytes reply;
    char *next_page; ///< A Link header, or NULL.
    char *warning;   ///< An Rdl-Warning header, or NULL.
} Request;

/// Returns NULL if the request does not have it.
const char *request_header(const Request *request, const char *name);
const char *request_parameter(const Request *request, const char *name);

/// All the values of a parameter.
OptionValues request_parameters(const Request *request, const char *name);

void request_read_url(Request *request);

/// Takes the body apart as a form.
void request_read_form(Request *request);

bool request_is(const Request *request, const char *method);
double seconds_now(void);

/// Returns true while the request has time left, its client is connected and the server runs.
bool request_is_wanted(const Request *request);

/// An RdlWriter, whose data is the request.
bool reply_write(void *request, const char *bytes, size_t size);

/// Replaces the reply with a message: JSON under /api, and elsewhere text.
void reply_error(Request *request, unsigned status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/// Runs `work` with a call that has a snapshot, and whose output and errors go to the reply.
void reply_by_call(Request *request, Call *call, Exit (*work)(Request *request, Call *call));

/// Does the same for work that may take much memory. At most MAX_QUERIES of these run at once.
void reply_by_long_call(Request *request, Call *call, Exit (*work)(Request *request, Call *call));

typedef struct {
    const char *type;
    const char *format; ///< The library's name for the format.
} MediaType;

/// The first of each is the default, and the last has no type.
extern const MediaType result_types[], graph_types[];

/// Returns the offer that the Accept header prefers, or NULL if it accepts none.
const MediaType *negotiate(const Request *request, const MediaType *offers);

/// Whether a header's value, up to any ';', is this type.
bool is_media_type(const char *value, const char *type);

/// Runs a query, and replies in the form that the client likes best.
Exit reply_with_query(Request *request, const Call *call, const char *text,
                      RdlQueryOptions options);

void serve_sparql(Request *request);
void serve_api(Request *request);
void serve_file(Request *request);

#endif
