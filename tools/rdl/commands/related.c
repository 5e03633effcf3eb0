// The command `rdl related`, which lists every relationship of a thing.
#include "commands/related.h"

#include "commands/periods.h"

#include <stdlib.h>
#include <string.h>

static const Option option_words = {
    .name = "words",
    .value = "TEXT",
    .help = "List only the rows that have these words, such as \"part of\"",
    .served = true,
};

static json_t *thing_or_null(const RdlThing *thing)
{
    return thing ? json_thing(thing) : json_null();
}

static const char *name_of(const RdlThing *thing)
{
    return thing->label ? thing->label : thing->prefixed ? thing->prefixed : thing->iri;
}

/// Starts the next clause of a note.
static FILE *clause(FILE *note)
{
    fputs(ftell(note) ? "; " : "", note);
    return note;
}

static void put_date(FILE *note, const char *word, const RdlBound *bound)
{
    if (bound->time)
        fprintf(note, "%s%s %.*s", ftell(note) ? " " : "", word,
                (int)date_length(bound->time, bound->latest), bound->time);
}

static json_t *note_of(const RdlRelationship *relationship)
{
    char *text = NULL;
    size_t size = 0;
    FILE *note = open_memstream(&text, &size);
    if (!note)
        return json_null();
    put_date(note, "from", relationship->begin);
    put_date(note, "until", relationship->end);
    if (relationship->about)
        fprintf(clause(note), "about: %s %s", relationship->about_words,
                name_of(relationship->about));
    for (size_t i = 0; i < relationship->detail_count; i++) {
        const RdlDetail *detail = relationship->details[i];
        fprintf(clause(note), "%s: %s", detail->role,
                detail->thing ? name_of(detail->thing) : detail->text);
    }
    fclose(note);
    json_t *result = json_text(size ? text : NULL);
    free(text);
    return result;
}

json_t *json_relationship(const RdlRelationship *relationship)
{
    json_t *details = json_array();
    for (size_t i = 0; i < relationship->detail_count; i++) {
        const RdlDetail *detail = relationship->details[i];
        json_array_append_new(details, json_pack("{so so so}", "role", json_text(detail->role),
                                                 "thing", thing_or_null(detail->thing), "text",
                                                 json_text(detail->text)));
    }
    return json_planned(
        json_extend(
            json_thing(relationship->thing),
            json_pack(
                "{so so so so so so sb so so so so so}", "words", json_text(relationship->words),
                "relation", json_text(relationship->relation->iri), "role",
                json_text(relationship->role), "own_role", json_text(relationship->own_role),
                "begin", json_text(relationship->begin->time), "end",
                json_text(relationship->end->time), "certain", relationship->certain, "node",
                thing_or_null(relationship->node), "through", thing_or_null(relationship->through),
                "about", thing_or_null(relationship->about), "details", details, "note",
                note_of(relationship))),
        relationship->planned);
}

/// The rows that have the same words follow each other.
typedef struct {
    const RdlList *list;
    size_t first, count;
} Run;

static Run run_with(const RdlList *list, const char *words)
{
    Run rows = {list, 0, words ? 0 : rdl_list_size(list)};
    for (size_t i = 0; words && i < rdl_list_size(list); i++)
        if (!strcmp(rdl_list_relationship(list, i)->words, words) && !rows.count++)
            rows.first = i;
    return rows;
}

static json_t *make_row(const void *data, size_t index)
{
    const Run *rows = data;
    return json_relationship(rdl_list_relationship(rows->list, rows->first + index));
}

static Exit run(Call *call)
{
    const RdlRelatedOptions options = {.size = sizeof options,
                                       .at = option_value(call, &option_at)};
    RdlId thing = 0;
    RdlList *list = NULL;
    TRY(find_thing(&thing, call, call->arguments[0]));
    TRY(check(call, rdl_related(&list, call->snapshot, thing, &options)));
    const Run rows = run_with(list, option_value(call, &option_words));
    const Exit result = print_rows(
        call,
        (Rows){rows.count, make_row, &rows,
               KEYS("iri", "label", "words", "relation", "role", "begin", "end", "certain", "note"),
               KEYS("words", "label", "iri", "retired", "certain", "note")});
    rdl_list_free(list);
    return result;
}

const Command related_command = {
    .name = "related",
    .arguments = "THING",
    .summary = "List every relationship of a thing",
    .details = "The list has the relationships of ISO 15926-2, the template instances and the "
               "properties that have the thing or one of its temporal parts at either end, whether "
               "or not rdl knows their meaning. For its names and values, use show and values.",
    .example = "rdl related P-101 --at 2020",
    .least = 1,
    .most = 1,
    .options = OPTIONS(&option_at, &option_actual, &option_words, LIST_OPTIONS),
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
