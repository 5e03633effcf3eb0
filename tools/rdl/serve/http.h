// Libmicrohttpd, loaded only to serve. It brings GnuTLS, which would double every command's start.
#ifndef RDL_TOOL_SERVE_HTTP_H
#define RDL_TOOL_SERVE_HTTP_H

#include <microhttpd.h>

#define HTTP_FUNCTIONS(X)          \
    X(start_daemon)                \
    X(stop_daemon)                 \
    X(get_connection_info)         \
    X(get_connection_values_n)     \
    X(lookup_connection_value)     \
    X(http_unescape)               \
    X(create_response_from_buffer) \
    X(add_response_header)         \
    X(queue_response)              \
    X(destroy_response)

typedef struct {
#define DECLARE(name) __typeof__(MHD_##name) *(name);
    HTTP_FUNCTIONS(DECLARE)
#undef DECLARE
} Http;

/// mhd.start_daemon is MHD_start_daemon, and so on, after http_load().
extern Http mhd;

/// Returns NULL, or what went wrong.
const char *http_load(void);

#endif
