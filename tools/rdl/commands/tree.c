// The command `rdl tree`, which draws the class hierarchy.
#include "query.h"

#include <stdlib.h>

static const Option option_depth = {
    .name = "depth",
    .value = "N",
    .help = "Go only N levels from the top",
    .served = true,
};
static const Option option_up = {
    .name = "up",
    .help = "Show superclasses instead of subclasses",
    .served = true,
};

/// Deeper levels are numbered instead, so that a long chain does not take quadratic room.
enum {
    DEEPEST_INDENT = 32
};

/// The classes at one level of the path that is being walked.
typedef struct {
    RdlList *classes;
    size_t next;
} Level;

typedef struct {
    const Call *call;
    ListQuery children;
    size_t max_depth, max_rows, row_count;
    Level *levels;
    size_t height, capacity;
    json_t *opened; ///< For each class whose children were shown, the least depth it had then.
    json_t *rows;   ///< For the formats that are tables.
    bool has_concepts;
} Tree;

static Exit push(Tree *tree, RdlList *classes)
{
    if (tree->height == tree->capacity) {
        Level *levels =
            reallocarray(tree->levels, tree->capacity = tree->capacity * 2 + 16, sizeof *levels);
        if (!levels) {
            rdl_list_free(classes);
            return complain(tree->call, "out of memory");
        }
        tree->levels = levels;
    }
    tree->levels[tree->height++] = (Level){classes, 0};
    return EXIT_DONE;
}

static bool has_more(const Level *level)
{
    return level->next < rdl_list_size(level->classes);
}

static const RdlThing *current(const Level *level)
{
    return rdl_list_entry(level->classes, level->next - 1)->thing;
}

static void print_branch(const Tree *tree, const json_t *row, size_t hidden)
{
    const Call *call = tree->call;
    const size_t depth = tree->height - 1;
    for (size_t i = 1; i < depth && i < DEEPEST_INDENT; i++)
        fputs(has_more(&tree->levels[i]) ? "│   " : "    ", call->out);
    if (depth)
        fputs(has_more(&tree->levels[depth]) ? "├── " : "└── ", call->out);
    if (depth > DEEPEST_INDENT)
        fprintf(call->out, "[%zu] ", depth);
    put_thing(call, row);
    if (text_at(row, "relation")) {
        char note[32];
        snprintf(note, sizeof note, "  (%s)", text_at(row, "relation"));
        put_styled(call->out, call->colour, STYLE_DIM, note);
    }
    if (json_is_true(json_object_get(row, "repeated"))) {
        put_styled(call->out, call->colour, STYLE_DIM, "  (see above)");
    } else if (hidden) {
        char note[48];
        snprintf(note, sizeof note, "  (+%s)", number_text(hidden).text);
        put_styled(call->out, call->colour, STYLE_DIM, note);
    }
    fputc('\n', call->out);
}

static void print_dot(const Tree *tree, const json_t *row)
{
    FILE *out = tree->call->out;
    const char *ends[] = {text_at(row, "iri"), text_at(row, "parent")};
    const bool up = tree->children == rdl_tree_above;
    fputs("  \"", out);
    put_dot_text(out, ends[0]);
    fputs("\" [label=\"", out);
    put_dot_text(out, display_name(row));
    fputs("\"];\n", out);
    for (int i = 0; ends[1] && i < 2; i++) {
        fputs(i ? " -> \"" : "  \"", out);
        put_dot_text(out, ends[i != up]);
        fputc('"', out);
    }
    if (ends[1])
        fputs(text_at(row, "relation") ? " [style=dashed];\n" : ";\n", out);
}

static void emit(Tree *tree, bool repeated, size_t hidden)
{
    const size_t depth = tree->height - 1;
    json_t *row = json_thing(current(&tree->levels[depth]));
    json_object_set_new(row, "depth", json_integer((json_int_t)depth));
    json_object_set_new(row, "parent",
                        json_text(depth ? current(&tree->levels[depth - 1])->iri : NULL));
    const Level *level = &tree->levels[depth];
    const char *relation = rdl_list_entry(level->classes, level->next - 1)->relation;
    if (relation)
        json_object_set_new(row, "relation", json_text(relation));
    tree->has_concepts |= relation != NULL;
    json_object_set_new(row, "repeated", json_boolean(repeated));
    json_object_set_new(row, "hidden", json_integer((json_int_t)hidden));
    if (tree->rows)
        json_array_append(tree->rows, row);
    else if (tree->call->format == OUTPUT_DOT)
        print_dot(tree, row);
    else
        print_branch(tree, row, hidden);
    json_decref(row);
    tree->row_count++;
}

/// Shows the current class, and descends unless its children have been shown as far as they would.
static Exit visit(Tree *tree)
{
    const size_t depth = tree->height - 1;
    const RdlThing *thing = current(&tree->levels[depth]);
    const json_t *opened = json_object_get(tree->opened, thing->iri);
    const size_t before = (size_t)json_integer_value(opened);
    if (opened && (tree->max_depth == SIZE_MAX || before <= depth)) {
        emit(tree, true, 0);
        return EXIT_DONE;
    }
    RdlList *children = NULL;
    const RdlListOptions options = {.size = sizeof options, .ids_only = depth == tree->max_depth};
    TRY(check(tree->call, tree->children(&children, tree->call->snapshot, thing->id, &options)));
    const size_t count = rdl_list_size(children);
    emit(tree, false, options.ids_only ? count : 0);
    if (!count || options.ids_only) {
        rdl_list_free(children);
        return EXIT_DONE;
    }
    json_object_set_new(tree->opened, thing->iri, json_integer((json_int_t)depth));
    return push(tree, children);
}

static Exit start(Tree *tree, size_t *roots)
{
    const Call *call = tree->call;
    RdlList *tops = NULL;
    RdlId root = 0;
    TRY(option_number(&tree->max_depth, call, &option_depth));
    TRY(read_rows_needed(&tree->max_rows, call));
    if (!call->count && tree->children == rdl_tree_above)
        return complain(call, "tree --up needs a class to start from");
    if (call->count)
        TRY(find_thing(&root, call, call->arguments[0]));
    TRY(check(call, root ? rdl_identities(&tops, call->snapshot, root)
                         : rdl_tree_tops(&tops, call->snapshot, NULL)));
    *roots = root ? 1 : rdl_list_size(tops);
    return push(tree, tops);
}

static Exit walk(Tree *tree)
{
    size_t roots = 0;
    TRY(start(tree, &roots));
    const bool dot = tree->call->format == OUTPUT_DOT && !tree->rows;
    if (dot)
        fputs("strict digraph classes {\n  rankdir=RL;\n  node [shape=box];\n", tree->call->out);
    while (tree->row_count < tree->max_rows && (tree->height > 1 || tree->levels[0].next < roots)) {
        Level *level = &tree->levels[tree->height - 1];
        if (has_more(level)) {
            level->next++;
            TRY(visit(tree));
        } else {
            rdl_list_free(level->classes);
            tree->height--;
        }
    }
    if (dot)
        fputs("}\n", tree->call->out);
    if (!tree->rows)
        return EXIT_DONE;
    return print_rows(tree->call,
                      rows_of_array(tree->rows,
                                    tree->has_concepts ? KEYS("iri", "label", "depth", "parent",
                                                              "repeated", "retired", "relation")
                                                       : KEYS("iri", "label", "depth", "parent",
                                                              "repeated", "retired"),
                                    NULL));
}

static Exit run(Call *call)
{
    const bool drawn = (call->format == OUTPUT_TEXT || call->format == OUTPUT_DOT) &&
                       !option_value(call, &option_count);
    Tree tree = {.call = call,
                 .children = option_value(call, &option_up) ? rdl_tree_above : rdl_tree_below,
                 .max_depth = SIZE_MAX,
                 .max_rows = SIZE_MAX,
                 .opened = json_object(),
                 .rows = drawn ? NULL : json_array()};
    const Exit result = walk(&tree);
    while (tree.height)
        rdl_list_free(tree.levels[--tree.height].classes);
    free(tree.levels);
    json_decref(tree.opened);
    json_decref(tree.rows);
    return result;
}

const Command tree_command = {
    .name = "tree",
    .arguments = "[CLASS]",
    .summary = "Draw the class hierarchy",
    .details = "Without CLASS, the tree starts from every top class, and those that stand alone "
               "come last. SKOS schemes and concepts are shown too, and their links are marked. A "
               "class with several "
               "superclasses appears under each, but its own subclasses are shown only once. A "
               "mark such as (+3) counts the subclasses that --depth hides. Use --format dot to "
               "draw the tree with Graphviz.",
    .example = "rdl tree Equipment --depth 2",
    .most = 1,
    .options = OPTIONS(&option_depth, &option_up, LIST_OPTIONS),
    .own_format = OUTPUT_DOT,
    .access = ACCESS_SNAPSHOT,
    .served = true,
    .run = run,
};
