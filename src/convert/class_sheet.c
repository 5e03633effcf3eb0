#include "convert/class_sheet.h"

#include "base/iri.h"
#include "base/namespaces.h"
#include "base/text.h"
#include "model/texts.h"
#include "reason/classes/hierarchy.h"
#include "syntax/table/field.h"
#include "syntax/table/sheet.h"

enum {
    PIECE_SIZE = 1 << 16
};

typedef enum {
    URI,
    NUMBER,
    NAME,
    SYNONYM,
    DEFINITION,
    SUPERCLASS,
    ENTITY,
    CLASSIFICATION,
    HEADINGS
} Heading;

static const char *const headings[HEADINGS] = {
    "URI",        "UniqueNumber",     "UniqueName",    "Synonym", "TextDefinition",
    "SuperClass", "ISO15926-2Entity", "Classification"};

typedef struct {
    Span name, iri;
    Id class;
} Listed;

typedef struct {
    Reasoner *reasoner;
    View *view;
    Bitset classes;
    VEC(Listed) listed;
    IdMap places; ///< Of each class in `listed`, plus one.
    Interner names;
    Ids uses; ///< By name, less one: how many classes have it.
    Texts texts;
    Tuples supers;
    VEC(Span) cells[HEADINGS];
    size_t widths[HEADINGS];
    Buffer out, clean;
    Arena arena;
} ClassSheet;

static int compare_listed(const void *a, const void *b)
{
    const Listed *first = a;
    const Listed *second = b;
    const int order = span_compare(first->name, second->name);
    return order ? order : span_compare(first->iri, second->iri);
}

static int compare_cells(const void *a, const void *b)
{
    return span_compare(*(const Span *)a, *(const Span *)b);
}

static RdlStatus list_class(ClassSheet *sheet, Id class)
{
    View *view = sheet->view;
    TRY(texts_gather_labels(&sheet->texts, view, class));
    // Names are told apart as loading will tell them.
    sheet->clean.size = 0;
    cell_clean(&sheet->clean, sheet->texts.found.count ? sheet->texts.found.items->text : SPAN(""));
    const Span name = {arena_copy(&sheet->arena, buffer_span(&sheet->clean)), sheet->clean.size};
    TRY(name.data ? buffer_status(&sheet->clean) : fail_memory());
    Id number = 0;
    TRY(interner_add(&number, &sheet->names, name));
    TRY(number > sheet->uses.count ? VEC_PUSH(&sheet->uses, 0) : RDL_OK);
    sheet->uses.items[number - 1]++;
    return VEC_PUSH(&sheet->listed, (Listed){name, dictionary_term(view->txn, class).text, class});
}

static RdlStatus list_classes(ClassSheet *sheet, Walk *below, Walk *above, Id under)
{
    TRY(census_classes(&sheet->classes, sheet->reasoner));
    TRY(under ? walk_from(below, under, UNLIMITED, 0) : RDL_OK);
    VEC_EACH (const Visit, visit, &below->visits)
        TRY(walk_from(above, visit->term, UNLIMITED, 0));
    BITSET_EACH (class, &sheet->classes)
        TRY(!under || walk_find(above, class) ? list_class(sheet, class) : RDL_OK);
    VEC_SORT(&sheet->listed, compare_listed);
    for (size_t i = 0; i < sheet->listed.count; i++)
        TRY(idmap_put(&sheet->places, sheet->listed.items[i].class, (uint32_t)i + 1));
    return RDL_OK;
}

static uint32_t uses_of(const ClassSheet *sheet, Span name)
{
    const Id number = interner_find(&sheet->names, name);
    return number ? sheet->uses.items[number - 1] : 0;
}

/// A class is referred to by a name that means it alone, or else by its IRI.
static Span reference_to(ClassSheet *sheet, Id class)
{
    const uint32_t place = idmap_get(&sheet->places, class);
    const Span iri = dictionary_term(sheet->view->txn, class).text;
    const Span name = place                           ? sheet->listed.items[place - 1].name
                      : span_starts(iri, SPAN(NS_DM)) ? iri_local_name(iri)
                                                      : SPAN("");
    const bool is_own = name.size && uses_of(sheet, name) == (place > 0) &&
                        !dictionary_find(sheet->view->txn, term_iri(name));
    return is_own ? name : iri;
}

static RdlStatus gather_texts(ClassSheet *sheet, const Listed *listed)
{
    TRY(texts_gather(&sheet->texts, sheet->view, listed->class));
    VEC_EACH (const Text, text, &sheet->texts.found) {
        const Heading heading = text->kind == RDL_TEXT_IDENTIFIER ? NUMBER
                                : text->kind == RDL_TEXT_LABEL || text->kind == RDL_TEXT_SYNONYM
                                    ? SYNONYM
                                    : DEFINITION;
        sheet->clean.size = 0;
        cell_clean(&sheet->clean, text->text);
        const bool wanted = heading == SYNONYM
                                ? !span_equal(buffer_span(&sheet->clean), listed->name)
                                : !sheet->cells[heading].count && text->kind != RDL_TEXT_STATUS;
        TRY(wanted ? VEC_PUSH(&sheet->cells[heading], text->text) : RDL_OK);
    }
    return RDL_OK;
}

static RdlStatus gather_cells(ClassSheet *sheet, const Listed *listed)
{
    View *view = sheet->view;
    for (Heading heading = 0; heading < HEADINGS; heading++)
        sheet->cells[heading].count = 0;
    TRY(VEC_PUSH(&sheet->cells[URI], listed->iri));
    TRY(VEC_PUSH(&sheet->cells[NAME], listed->name));
    TRY(gather_texts(sheet, listed));
    sheet->supers.count = 0;
    TRY(hierarchy_stated_parents(&sheet->supers, sheet->reasoner, listed->class));
    VEC_EACH (const Tuple, super, &sheet->supers)
        TRY(VEC_PUSH(&sheet->cells[SUPERCLASS],
                     reference_to(sheet, view_thing(view, super->at[ANSWER_TERM]))));
    RELATED_EACH (class, view, FACT_CLASSIFICATION, listed->class, false) {
        const Term term = dictionary_term(view->txn, class.other);
        if (span_starts(term.text, SPAN(NS_DM)))
            TRY(VEC_PUSH(&sheet->cells[ENTITY], iri_local_name(term.text)));
        else if (term.kind == TERM_IRI)
            TRY(VEC_PUSH(&sheet->cells[CLASSIFICATION], reference_to(sheet, class.other)));
    }
    for (Heading heading = SUPERCLASS; heading < HEADINGS; heading++)
        VEC_SORT(&sheet->cells[heading], compare_cells);
    return RDL_OK;
}

static void add_header(ClassSheet *sheet)
{
    for (Heading heading = 0; heading < HEADINGS; heading++) {
        const bool numbered =
            heading == SYNONYM || heading == SUPERCLASS || heading == CLASSIFICATION;
        for (size_t i = 0; i < sheet->widths[heading]; i++) {
            buffer_printf(&sheet->out, "%s%s", sheet->out.size ? "," : "", headings[heading]);
            if (numbered || i)
                buffer_printf(&sheet->out, "%zu", i + 1);
        }
    }
    buffer_add_string(&sheet->out, "\r\n");
}

static void add_row(ClassSheet *sheet)
{
    for (Heading heading = 0; heading < HEADINGS; heading++) {
        for (size_t i = 0; i < sheet->widths[heading]; i++) {
            buffer_add_string(&sheet->out, heading == URI ? "" : ",");
            if (i < sheet->cells[heading].count)
                field_add_csv(&sheet->out, sheet->cells[heading].items[i]);
        }
    }
    buffer_add_string(&sheet->out, "\r\n");
}

static RdlStatus write_rows(ClassSheet *sheet, RdlWriter write, void *data)
{
    for (Heading heading = 0; heading < HEADINGS; heading++)
        sheet->widths[heading] = 1;
    VEC_EACH (const Listed, listed, &sheet->listed) {
        TRY(gather_cells(sheet, listed));
        for (Heading heading = 0; heading < HEADINGS; heading++)
            sheet->widths[heading] = MAX(sheet->widths[heading], sheet->cells[heading].count);
    }
    add_header(sheet);
    for (size_t i = 0; i <= sheet->listed.count; i++) {
        if (sheet->out.size > PIECE_SIZE || i == sheet->listed.count) {
            TRY(buffer_status(&sheet->out));
            if (!write(data, sheet->out.data, sheet->out.size))
                return fail_system("write the export", NULL);
            sheet->out.size = 0;
        }
        if (i < sheet->listed.count) {
            TRY(gather_cells(sheet, &sheet->listed.items[i]));
            add_row(sheet);
        }
    }
    return txn_status(sheet->view->txn);
}

RdlStatus class_sheet_write(Reasoner *reasoner, Id under, RdlWriter write, void *data)
{
    ClassSheet sheet = {.reasoner = reasoner, .view = &reasoner->view};
    Walk below = walk_new(reasoner, false);
    Walk above = walk_new(reasoner, true);
    RdlStatus status = list_classes(&sheet, &below, &above, under);
    if (status == RDL_OK)
        status = write_rows(&sheet, write, data);
    walk_free(&above);
    walk_free(&below);
    for (Heading heading = 0; heading < HEADINGS; heading++)
        free(sheet.cells[heading].items);
    free(sheet.classes.items);
    free(sheet.listed.items);
    free(sheet.uses.items);
    free(sheet.supers.items);
    idmap_free(&sheet.places);
    interner_free(&sheet.names);
    texts_free(&sheet.texts);
    buffer_free(&sheet.out);
    buffer_free(&sheet.clean);
    arena_free(&sheet.arena);
    return status;
}
