#include "sparql/regex_code.h"

#include "base/dynamic.h"
#include "base/text.h"

enum {
    LARGEST_CODE = 64 << 20, ///< Nested counts, as in ((ab){999}){999}, are written out in full.
    COMPILE_WORK = 1000
};

// clang-format off
#define WIDE_FUNCTIONS(X)                                                                     \
    X(general_context_create) X(general_context_free) X(compile_context_create)               \
    X(compile_context_free) X(compile) X(code_free) X(pattern_info) X(jit_compile)            \
    X(match_data_create) X(match_data_free) X(get_ovector_pointer) X(match_context_create)    \
    X(match_context_free) X(set_match_limit) X(set_depth_limit) X(set_heap_limit)             \
    X(set_callout) X(match)
// clang-format on
#define WIDE_POINTER(name) __typeof__(pcre2_##name##_32) *(name);
#define WIDE_ENTRY(name) {"pcre2_" #name "_32", &wide.name},

static struct {
    WIDE_FUNCTIONS(WIDE_POINTER)
} wide;

static DynamicLibrary wide_library = {.file = WIDE_REGEX_LIBRARY,
                                      .functions =
                                          (const DynamicFunction[]){WIDE_FUNCTIONS(WIDE_ENTRY){0}}};

/// Calls a function of the library that has the code.
#define CALL(code, name, ...) \
    ((code)->is_wide ? wide.name(__VA_ARGS__) : pcre2_##name##_8(__VA_ARGS__))

struct RegexCode {
    Engine *engine;
    bool is_wide;
    void *compiled, *match, *context; ///< Each library has types of its own for these.
    uint32_t groups;
    size_t spent;
};

static RdlStatus decode(RegexText *text)
{
    if (text->starts.count)
        return RDL_OK;
    text->characters.count = 0;
    TRY(VEC_RESERVE(&text->characters, text->text.size + 1));
    TRY(VEC_RESERVE(&text->starts, text->text.size + 1));
    for (Span rest = text->text; rest.size;) {
        text->starts.items[text->starts.count++] = (Id)(text->text.size - rest.size);
        text->characters.items[text->characters.count++] = text_take(&rest);
    }
    text->starts.items[text->starts.count++] = (Id)text->text.size;
    return RDL_OK;
}

void regex_text_free(RegexText *text)
{
    free(text->characters.items);
    free(text->starts.items);
}

static void *allocate_code(PCRE2_SIZE size, void *data)
{
    (void)data;
    return size <= LARGEST_CODE ? malloc(size) : NULL;
}

static void free_code(void *memory, void *data)
{
    (void)data;
    free(memory);
}

/// Returns PCRE2's error, which means nothing if there is compiled code.
static int compile_wide(RegexCode *code, Span pattern, uint32_t options)
{
    int error = PCRE2_ERROR_HEAP_FAILED;
    PCRE2_SIZE offset = 0;
    RegexText source = {.text = pattern};
    if (!engine_check(code->engine, dynamic_load(&wide_library)))
        return error;
    code->is_wide = true;
    pcre2_general_context_32 *memory = wide.general_context_create(allocate_code, free_code, NULL);
    pcre2_compile_context_32 *context = memory ? wide.compile_context_create(memory) : NULL;
    if (context && engine_check(code->engine, decode(&source)))
        code->compiled = wide.compile(source.characters.items, source.characters.count, options,
                                      &error, &offset, context);
    wide.compile_context_free(context);
    wide.general_context_free(memory);
    regex_text_free(&source);
    return error;
}

/// Why a pattern that may be well formed was refused; or NULL if it is malformed.
static const char *limit_of(int error)
{
    switch (error) {
    case PCRE2_ERROR_PATTERN_TOO_LARGE:
    case PCRE2_ERROR_HEAP_FAILED:
        return "is too large once its repeats are written out";
    case PCRE2_ERROR_QUANTIFIER_TOO_BIG:
        return "has a count above 65535";
    case PCRE2_ERROR_PARENTHESES_NEST_TOO_DEEP:
    case PCRE2_ERROR_QUERY_BARJX_NEST_TOO_DEEP:
        return "has brackets that are nested too deeply";
    case PCRE2_ERROR_TOO_MANY_CAPTURES:
    case PCRE2_ERROR_TOO_MANY_NAMED_SUBPATTERNS:
        return "has too many groups";
    case PCRE2_ERROR_PATTERN_TOO_COMPLICATED:
    case PCRE2_ERROR_LOOKBEHIND_TOO_COMPLICATED:
    case PCRE2_ERROR_LOOKBEHIND_TOO_LONG:
        return "is too complicated";
    default:
        return NULL;
    }
}

/// One step may run over the rest of the text.
static int take_step(Engine *engine, size_t rest)
{
    return engine_tick(engine, 1 + rest / 1024) ? 0 : PCRE2_ERROR_CALLOUT;
}

static int on_step(pcre2_callout_block_8 *block, void *engine)
{
    return take_step(engine, block->subject_length - block->current_position);
}

static int on_wide_step(pcre2_callout_block_32 *block, void *engine)
{
    return take_step(engine, block->subject_length - block->current_position);
}

static bool prepare_matching(RegexCode *code)
{
    Engine *engine = code->engine;
    CALL(code, pattern_info, code->compiled, PCRE2_INFO_CAPTURECOUNT, &code->groups);
    CALL(code, pattern_info, code->compiled, PCRE2_INFO_SIZE, &code->spent);
    if (!engine_spend(engine, code->spent))
        return false;
    if (code->is_wide) {
        code->match = wide.match_data_create(code->groups + 1, NULL);
        code->context = wide.match_context_create(NULL);
    } else {
        code->match = pcre2_match_data_create_8(code->groups + 1, NULL);
        code->context = pcre2_match_context_create_8(NULL);
    }
    if (!code->match || !code->context)
        return engine_check(engine, fail_memory());
    if (code->is_wide)
        wide.set_callout(code->context, on_wide_step, engine);
    else
        pcre2_set_callout_8(code->context, on_step, engine);
    CALL(code, set_depth_limit, code->context, UINT32_MAX);
    CALL(code, set_heap_limit, code->context,
         (uint32_t)MIN(engine->limits.memory >> 11, UINT32_MAX));
    return engine_tick(engine, COMPILE_WORK + code->spent / 16);
}

RegexCode *regex_code_new(int *error, Engine *engine, Span pattern, uint32_t options)
{
    PCRE2_SIZE offset = 0;
    RegexCode *code = calloc(1, sizeof *code);
    if (!code) {
        engine_check(engine, fail_memory());
        return NULL;
    }
    code->engine = engine;
    code->compiled =
        pcre2_compile_8((PCRE2_SPTR8)pattern.data, pattern.size, options, error, &offset, NULL);
    if (!code->compiled && *error == PCRE2_ERROR_PATTERN_TOO_LARGE &&
        engine_has_room(engine, 16 * pattern.size))
        *error = compile_wide(code, pattern, options);
    if (code->compiled && prepare_matching(code))
        return code;
    if (engine_tick(engine, COMPILE_WORK) && limit_of(*error))
        engine->status = FAIL(RDL_OVER_LIMIT, "a regular expression %s", limit_of(*error));
    regex_code_free(code);
    return NULL;
}

void regex_code_free(RegexCode *code)
{
    if (!code)
        return;
    code->engine->spent -= MIN(code->engine->spent, code->spent);
    CALL(code, code_free, code->compiled);
    CALL(code, match_data_free, code->match);
    CALL(code, match_context_free, code->context);
    free(code);
}

void regex_code_speed_up(RegexCode *code)
{
    CALL(code, jit_compile, code->compiled, PCRE2_JIT_COMPLETE);
}

/// The number of the character that begins at a byte.
static size_t character_at(const RegexText *text, size_t byte)
{
    size_t low = 0;
    for (size_t high = text->characters.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (text->starts.items[middle] < byte)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int regex_code_match(RegexCode *code, RegexText *text, size_t from, uint32_t steps)
{
    CALL(code, set_match_limit, code->context, steps);
    if (!code->is_wide)
        return pcre2_match_8(code->compiled, (PCRE2_SPTR8)text->text.data, text->text.size, from,
                             PCRE2_NO_UTF_CHECK, code->match, code->context);
    if (!engine_has_room(code->engine, 2 * sizeof(Id) * text->text.size) ||
        !engine_check(code->engine, decode(text)))
        return PCRE2_ERROR_NOMEMORY;
    return wide.match(code->compiled, text->characters.items, text->characters.count,
                      character_at(text, from), PCRE2_NO_UTF_CHECK, code->match, code->context);
}

unsigned regex_code_groups(const RegexCode *code)
{
    return code->groups;
}

Span regex_code_group(const RegexCode *code, const RegexText *text, unsigned group)
{
    const char *bytes = text->text.data;
    const PCRE2_SIZE *ends =
        CALL(code, get_ovector_pointer, code->match) + 2 * (size_t)MIN(group, code->groups);
    if (group > code->groups || ends[0] == PCRE2_UNSET || ends[0] > ends[1])
        return (Span){bytes, 0};
    if (code->is_wide)
        return span_between(bytes + text->starts.items[ends[0]],
                            bytes + text->starts.items[ends[1]]);
    return span_between(bytes + ends[0], bytes + ends[1]);
}
