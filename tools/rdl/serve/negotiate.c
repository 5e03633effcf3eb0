// Media types, and the Accept header (RFC 9110, 12.5.1).
#include "serve/request.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

const MediaType result_types[] = {
    {"application/sparql-results+json", "json"},
    {"application/sparql-results+xml", "xml"},
    {"text/csv", "csv"},
    {"text/tab-separated-values", "tsv"},
    {"application/json", "json"},
    {"application/xml", "xml"},
    {NULL, NULL},
};

const MediaType graph_types[] = {
    {"text/turtle", "turtle"},         {"application/n-triples", "ntriples"},
    {"application/rdf+xml", "rdfxml"}, {"application/n-quads", "nquads"},
    {"application/trig", "trig"},      {NULL, NULL},
};

bool is_media_type(const char *value, const char *type)
{
    return value && strcspn(value, ";, \t") == strlen(type) &&
           !strncasecmp(value, type, strlen(type));
}

/// Returns 3 if the range is the type, 2 for text/* and the like, 1 for */*, and otherwise 0.
static int closeness(const char *range, const char *type)
{
    const size_t major = strcspn(type, "/") + 1;
    if (is_media_type(range, type))
        return 3;
    return !strncasecmp(range, type, major) && range[major] == '*' ? 2 : *range == '*';
}

static double weight_in(const char *range)
{
    while (*(range += strcspn(range, ";,")) == ';') {
        range += strspn(range, "; \t");
        if (!strncasecmp(range, "q=", 2))
            return strtod(range + 2, NULL);
    }
    return 1;
}

/// How well the client likes a type, from the lines of Accept that have been read.
typedef struct {
    const char *type;
    bool has_ranges;
    int closest;
    double weight; ///< The weight that the most specific range gives.
} Liking;

/// Several lines of one header are one list (RFC 9110, 5.3).
static enum MHD_Result read_line(void *data, enum MHD_ValueKind kind, const char *name,
                                 size_t name_size, const char *value, size_t size)
{
    (void)kind, (void)name_size;
    Liking *liking = data;
    if (!size || strcasecmp(name, MHD_HTTP_HEADER_ACCEPT) != 0)
        return MHD_YES;
    for (const char *range = value; *(range += strspn(range, ", \t"));
         range += strcspn(range, ",")) {
        liking->has_ranges = true;
        if (closeness(range, liking->type) > liking->closest) {
            liking->closest = closeness(range, liking->type);
            liking->weight = weight_in(range);
        }
    }
    return MHD_YES;
}

/// A type that is named beats one that is not. A client that names none takes any.
static double weight_of(const Request *request, const char *type)
{
    Liking liking = {.type = type};
    mhd.get_connection_values_n(request->connection, MHD_HEADER_KIND, read_line, &liking);
    if (!liking.has_ranges)
        return 1;
    return liking.weight > 0 ? liking.weight + liking.closest / 1e5 : 0;
}

const MediaType *negotiate(const Request *request, const MediaType *offers)
{
    const MediaType *best = NULL;
    double most = 0;
    for (; offers->type; offers++) {
        const double weight = weight_of(request, offers->type);
        best = weight > most ? offers : best;
        most = weight > most ? weight : most;
    }
    return best;
}
