// Cells that name several things, where a name may have a separator in it.
#include "base/text.h"
#include "import/table/library.h"

enum {
    MOST_PIECES = 8, ///< That one name is cut into by the separators in it.
    LONGEST_ESCAPE = 8
};

/// Lists that were taken from web pages have names with escapes such as &#39; in them.
static bool ends_escape(Span text, size_t at)
{
    size_t start = at;
    while (start && at - start < LONGEST_ESCAPE && text.data[start] != '&')
        start--;
    const Span escape = {text.data + start, at - start};
    return span_starts(escape, SPAN("&#")) || span_equal(escape, SPAN("&amp")) ||
           span_equal(escape, SPAN("&lt")) || span_equal(escape, SPAN("&gt")) ||
           span_equal(escape, SPAN("&quot"));
}

static bool is_between_digits(Span text, size_t at)
{
    return at && at + 1 < text.size && ascii_is_digit(text.data[at - 1]) &&
           ascii_is_digit(text.data[at + 1]);
}

static Span after_piece(Span text, size_t size)
{
    return text_trim(span_from(text, MIN(size + 1, text.size)));
}

Span name_list_take(Span *list, const char *separators)
{
    const Span text = *list;
    size_t at = 0;
    for (size_t closed = 0; at < text.size; at++) {
        const char c = text.data[at];
        const char *bracket = c == '(' ? memchr(text.data + at, ')', text.size - at) : NULL;
        closed = bracket ? (size_t)(bracket - text.data) : closed;
        if (strchr(separators, c) && !(c == ';' && ends_escape(text, at)) &&
            !(c == ',' && (at < closed || is_between_digits(text, at))))
            break;
    }
    *list = after_piece(text, at);
    return text_trim((Span){text.data, at});
}

/// Takes the longest name that is known off the front of a list, or gives 0.
static RdlStatus take_known(Id *out, Register *things, Name *list, const char *separators)
{
    size_t ends[MOST_PIECES];
    size_t count = 0;
    for (size_t at = 0; count < MOST_PIECES && at <= list->text.size; at++)
        if (at == list->text.size || strchr(separators, list->text.data[at]))
            ends[count++] = at;
    for (*out = 0; count && !*out;) {
        Name name = *list;
        name.text = text_trim((Span){name.text.data, ends[--count]});
        TRY(name.text.size ? register_find(out, things, name) : RDL_OK);
    }
    list->text = *out ? after_piece(list->text, ends[count]) : list->text;
    return RDL_OK;
}

static RdlStatus add_name(Ids *out, Register *things, Name name)
{
    Id thing = 0;
    TRY(name.text.size ? register_refer(&thing, things, name, false) : RDL_OK);
    return thing ? VEC_PUSH(out, thing) : RDL_OK;
}

/// Whether the commas in a text that is no known name stand between names.
static RdlStatus is_parted_by_commas(bool *out, Register *things, Name list, Commas commas)
{
    bool any = false;
    bool all = true;
    while (commas != COMMAS_PART && list.text.size) {
        Id thing = 0;
        TRY(take_known(&thing, things, &list, ","));
        any |= thing != 0;
        all &= thing || !name_list_take(&list.text, ",").size;
    }
    *out = commas == COMMAS_PART_IF_ANY_KNOWN ? any : all;
    return RDL_OK;
}

static RdlStatus read_commas(Ids *out, Register *things, Name list, Commas commas)
{
    bool is_parted = false;
    TRY(is_parted_by_commas(&is_parted, things, list, commas));
    if (!is_parted)
        return add_name(out, things, list);
    while (list.text.size) {
        Id thing = 0;
        TRY(take_known(&thing, things, &list, ","));
        Name name = list;
        name.text = thing ? name.text : name_list_take(&list.text, ",");
        TRY(thing ? VEC_PUSH(out, thing) : add_name(out, things, name));
    }
    return RDL_OK;
}

/// A library may well have a class that is called "Unknown".
static RdlStatus read_placeholder(Ids *out, Register *things, Name name)
{
    Id thing = 0;
    TRY(lookup_in_sheets(&thing, things, name, KEY_NAME, NULL));
    if (!thing && name.sort == SORT_CLASS)
        TRY(lookup_in_store(&thing, things, name, FIT_LABEL, FIT_LABEL));
    return thing ? VEC_PUSH(out, thing) : RDL_OK;
}

RdlStatus name_list_read(Ids *out, Register *things, Name list)
{
    if (cell_is_placeholder(list.cell))
        return read_placeholder(out, things, list);
    Id thing = 0;
    TRY(register_find(&thing, things, list));
    if (thing)
        return VEC_PUSH(out, thing);
    const Binding *binding = table_binding(list.table, list.cell);
    Span rest = list.text;
    if (name_list_take(&rest, SURE_SEPARATORS).size == list.text.size)
        return read_commas(out, things, list,
                           binding->column->is_list ? COMMAS_PART : binding->commas);
    while (list.text.size) {
        Name piece = list;
        const Span first = name_list_take(&list.text, SURE_SEPARATORS);
        // A known name may reach past the separator, but it must not end at a comma before it.
        TRY(take_known(&thing, things, &piece, "," SURE_SEPARATORS));
        if (thing && piece.text.size <= list.text.size) {
            list.text = piece.text;
            TRY(VEC_PUSH(out, thing));
        } else {
            piece.text = first;
            TRY(read_commas(out, things, piece, COMMAS_PART_IF_ALL_KNOWN));
        }
    }
    return RDL_OK;
}
