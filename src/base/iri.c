#include "base/iri.h"

#include "base/text.h"

/// Each part includes its delimiter, so that one which is absent is empty.
typedef struct {
    Span scheme, authority, path, query, fragment;
} Parts;

static size_t scheme_size(Span iri)
{
    for (size_t i = 0; i < iri.size; i++) {
        const char c = iri.data[i];
        if (c == ':')
            return i ? i + 1 : 0;
        if (!ascii_is_letter(c) && (!i || !(ascii_is_digit(c) || c == '+' || c == '-' || c == '.')))
            return 0;
    }
    return 0;
}

bool iri_is_absolute(Span iri)
{
    return scheme_size(iri) > 0;
}

bool iri_is_valid(Span iri)
{
    for (size_t i = 0; i < iri.size; i++)
        if (iri_forbids(iri.data[i]))
            return false;
    return iri_is_absolute(iri) && text_valid_size(iri) == iri.size;
}

/// Takes `skip` bytes off `rest`, and those after them up to one of `stops`.
static Span take_until(Span *rest, size_t skip, const char *stops)
{
    size_t size = skip;
    while (size < rest->size && !strchr(stops, rest->data[size]))
        size++;
    const Span taken = {rest->data, size};
    *rest = span_from(*rest, size);
    return taken;
}

static Parts split(Span iri)
{
    Parts parts = {.scheme = {iri.data, scheme_size(iri)}};
    Span rest = span_from(iri, parts.scheme.size);
    if (span_starts(rest, SPAN("//")))
        parts.authority = take_until(&rest, 2, "/?#");
    parts.path = take_until(&rest, 0, "?#");
    parts.query = take_until(&rest, 0, "#");
    parts.fragment = rest;
    return parts;
}

/// Adds a path without its "." and ".." segments (RFC 3986, 5.2.4).
static void add_normal_path(Buffer *out, Span path)
{
    const size_t root = out->size;
    while (path.size) {
        const Span segment = take_until(&path, 1, "/");
        const bool rooted = segment.data[0] == '/';
        const Span name = span_from(segment, rooted);
        const bool up = span_equal(name, SPAN(".."));
        if (!up && !span_equal(name, SPAN("."))) {
            buffer_add(out, segment);
        } else if (!rooted) {
            path = span_from(path, path.size > 0);
        } else {
            while (up && out->size > root && out->data[--out->size] != '/')
                continue;
            if (!path.size)
                buffer_add_char(out, '/');
        }
    }
}

static void add_merged_path(Buffer *out, const Parts *base, Span path)
{
    Span folder = base->authority.size && !base->path.size ? SPAN("/") : base->path;
    while (folder.size && folder.data[folder.size - 1] != '/')
        folder.size--;
    Buffer merged = {0};
    buffer_add(&merged, folder);
    buffer_add(&merged, path);
    add_normal_path(out, buffer_span(&merged));
    out->failed |= merged.failed;
    buffer_free(&merged);
}

void iri_resolve(Buffer *out, Span base, Span reference)
{
    if (iri_is_absolute(reference)) {
        buffer_add(out, reference);
        return;
    }
    const Parts from = split(base);
    Parts to = split(reference);
    buffer_add(out, from.scheme);
    buffer_add(out, to.authority.size ? to.authority : from.authority);
    if (to.authority.size || span_starts(to.path, SPAN("/"))) {
        add_normal_path(out, to.path);
    } else if (to.path.size) {
        add_merged_path(out, &from, to.path);
    } else {
        buffer_add(out, from.path);
        to.query = to.query.size ? to.query : from.query;
    }
    buffer_add(out, to.query);
    buffer_add(out, to.fragment);
}

void iri_add_encoded(Buffer *out, Span text, const char *kept)
{
    for (size_t i = 0; i < text.size; i++) {
        const char c = text.data[i];
        if (ascii_is_letter(c) || ascii_is_digit(c) ||
            (c && (strchr("-._~", c) || strchr(kept, c))))
            buffer_add_char(out, c);
        else
            buffer_printf(out, "%%%02X", (unsigned char)c);
    }
}

Span iri_local_name(Span iri)
{
    size_t start = iri.size;
    while (start && iri.data[start - 1] != '/' && iri.data[start - 1] != '#' &&
           iri.data[start - 1] != ':')
        start--;
    return span_from(iri, start);
}

bool iri_has_path(Span iri)
{
    return split(iri).path.size > 0;
}

bool name_is_among(Span name, const char *names)
{
    while (*names) {
        const Span listed = {names, strcspn(names, " ")};
        if (span_ends(listed, SPAN("*")) ? span_starts(name, (Span){names, listed.size - 1})
                                         : span_equal(name, listed))
            return true;
        names += listed.size + (names[listed.size] == ' ');
    }
    return false;
}
