#include "text.h"

#include "rdl/query.h"

#include <string.h>
#include <utf8proc.h>

typedef struct {
    int32_t code; ///< Negative for a byte that is not UTF-8.
    size_t size;
} Character;

static Character character_at(const char *text)
{
    Character c = {(unsigned char)*text, 1};
    if (c.code >= 0x80) {
        const utf8proc_ssize_t size = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &c.code);
        c = size > 0 ? (Character){c.code, (size_t)size} : (Character){-1, 1};
    }
    return c;
}

/// Finds control characters, and the invisible marks that reorder or break a line.
static bool is_unsafe(int32_t code)
{
    return code < ' ' || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

static int put_escape(FILE *out, int32_t code)
{
    const char *brief = code == '\n' ? "\\n" : code == '\t' ? "\\t" : code == '\r' ? "\\r" : NULL;
    if (out && brief)
        fputs(brief, out);
    else if (out)
        fprintf(out, "\\u%04X", code < 0 ? 0xFFFDU : (unsigned)code);
    return brief ? 2 : 6;
}

/// Writes up to `end`. The characters in `kept` pass though unsafe, and those in `marked` get
/// `mark` before them.
static int put_run(FILE *out, const char *text, const char *end, const char *kept,
                   const char *marked, char mark)
{
    int width = 0;
    while (text < end) {
        const Character c = character_at(text);
        if (is_unsafe(c.code) && !strchr(kept, *text)) {
            width += put_escape(out, c.code);
        } else {
            width += c.code < 0x80 ? 1 : utf8proc_charwidth(c.code);
            if (out && *marked && strchr(marked, *text))
                putc_unlocked(mark, out);
            for (size_t i = 0; out && i < c.size; i++)
                putc_unlocked(text[i], out);
        }
        text += c.size;
    }
    return width;
}

int put_text(FILE *out, const char *text)
{
    return put_run(out, text, strchr(text, '\0'), "", "", 0);
}

void put_excerpt(FILE *out, const char *text, size_t caret)
{
    int before = 0;
    fputs("  ", out);
    for (const char *c = text; *c; c += character_at(c).size) {
        const int width = *c == '\t' ? put_text(out, " ") : put_run(out, c, c + 1, "", "", 0);
        before += c < text + caret ? width : 0;
    }
    fprintf(out, "\n  %*s^\n", before, "");
}

int put_styled(FILE *out, bool colour, Style style, const char *text)
{
    static const char *const codes[] = {[STYLE_BOLD] = "1",
                                        [STYLE_DIM] = "2",
                                        [STYLE_GOOD] = "1;32",
                                        [STYLE_BAD] = "1;31",
                                        [STYLE_WARN] = "33"};
    colour = colour && style != STYLE_PLAIN && out;
    if (colour)
        fprintf(out, "\033[%sm", codes[style]);
    const int width = put_text(out, text);
    if (colour)
        fputs("\033[0m", out);
    return width;
}

void put_spaces(FILE *out, int count)
{
    while (count-- > 0)
        putc_unlocked(' ', out);
}

void put_wrapped(FILE *out, const char *text, int indent, int width)
{
    for (int column = indent; *text;) {
        const size_t gap = strspn(text, " \t\r\n");
        const char *word = text + gap;
        const char *end = word + strcspn(word, " \t\r\n");
        const int size = put_run(NULL, word, end, "", "", 0);
        if (size &&
            (memchr(text, '\n', gap) || (width && column > indent && column + 1 + size > width))) {
            fputc('\n', out);
            put_spaces(out, column = indent);
        } else if (size && gap) {
            column += fputc(' ', out) != EOF;
        }
        column += put_run(out, word, end, "", "", 0);
        text = end;
    }
}

/// An RdlWriter. A field of CSV may have tabs and line feeds, and one of TSV has none left.
static bool put_piece(void *out, const char *bytes, size_t size)
{
    put_run(out, bytes, bytes + size, "\t\n", "", 0);
    return true;
}

void put_table_field(FILE *out, const char *text, char separator)
{
    (void)rdl_field_write(text, strlen(text), separator, put_piece, out);
}

void put_dot_text(FILE *out, const char *text)
{
    put_run(out, text, strchr(text, '\0'), "", "\"\\", '\\');
}

void put_json_text(FILE *out, const char *json)
{
    put_run(out, json, strchr(json, '\0'), "\n", "", 0);
}

Number number_text(uint64_t number)
{
    char digits[24];
    const int count = snprintf(digits, sizeof digits, "%llu", (unsigned long long)number);
    Number result = {""};
    for (int i = 0, size = 0; i < count; i++) {
        if (i && (count - i) % 3 == 0)
            result.text[size++] = ',';
        result.text[size++] = digits[i];
    }
    return result;
}
