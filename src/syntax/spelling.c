#include "syntax/spelling.h"

#include <limits.h>
#include <utf8proc.h>
#include <wchar.h>

enum {
    COST_USUAL = 4,
    COST_ASCII = 5,
    COST_INFREQUENT = 7,
    COST_SYLLABLE = 9,
    COST_FOREIGN = 10,
    COST_IDEOGRAPH = 11,
    COST_NO_TEXT = 24,
    // These are added for a character's place among its neighbours.
    COST_UNUSUAL_PLACE = 5,
    COST_WRONG_PLACE = 10
};

typedef struct {
    Script script;
    const wchar_t *usual, *infrequent; ///< Its small letters beyond ASCII.
} Alphabet;

static const Alphabet alphabets[] = {
    {SCRIPT_LATIN, L"äöüßé", L""},                     // German
    {SCRIPT_LATIN, L"åäöæøé", L"üèô"},                 // Nordic
    {SCRIPT_LATIN, L"àâçéèêîô", L"ëïùûüœ"},            // French
    {SCRIPT_LATIN, L"áéíñóú", L"üçàèòï"},              // Spanish and Catalan
    {SCRIPT_LATIN, L"áâãçéêíóõú", L"àô"},              // Portuguese
    {SCRIPT_LATIN, L"àèéìòù", L""},                    // Italian
    {SCRIPT_LATIN, L"éëï", L"èöüóá"},                  // Dutch
    {SCRIPT_LATIN, L"áðéíóúþæö", L"ýø"},               // Icelandic and Faroese
    {SCRIPT_LATIN, L"áäçéíñóöúü", L"àâãåæèêëîïòôøùß"}, // Names from all over Western Europe
    {SCRIPT_LATIN, L"äöõü", L"šž"},                    // Estonian
    {SCRIPT_LATIN, L"ąćęłńóśż", L"ź"},                 // Polish
    {SCRIPT_LATIN, L"áčéěířšůýž", L"ďňóťú"},           // Czech
    {SCRIPT_LATIN, L"áčéíľšťúýž", L"äďĺňóôŕ"},         // Slovak
    {SCRIPT_LATIN, L"áéíóöőü", L"úű"},                 // Hungarian
    {SCRIPT_LATIN, L"čćšž", L"đ"},                     // Croatian and Slovene
    {SCRIPT_LATIN, L"ăâîşţ", L""},                     // Romanian
    {SCRIPT_LATIN, L"çğıİöşü", L"âî"},                 // Turkish
    {SCRIPT_LATIN, L"ąčėįšųūž", L"ę"},                 // Lithuanian
    {SCRIPT_LATIN, L"āēīļņšū", L"čģķž"},               // Latvian
    {SCRIPT_CYRILLIC, L"оеаинтсрвлкмдп", L"уяыьгзбчйхжшюцщэфъё"},
    {SCRIPT_CYRILLIC, L"оеаинтсрвлкмдпі", L"уяьгзбчйхжшюцщфїєґў"},
    {SCRIPT_CYRILLIC, L"оеаинтсрвлкмдпј", L"угзбчхжшцфљњћђџѓќ"},
    {SCRIPT_GREEK, L"αοιετσνηυρπκμλς", L"άέήίόύώωγδθχφβξζψϊϋΐ"},
    {SCRIPT_HEBREW, L"יוהלארתבמשנ", L"םעדקחפסכגטצןזךףץ"},
    {SCRIPT_ARABIC, L"اليمونرتبةد", L"عسفهكقأحجشطصىخإضزثذغئءظآؤپچژگک"},
    {SCRIPT_THAI, L"านรอกเงม่้ัยลวดีทิ", L"ตสะปบคหแพขจไใชุูืึ็์โำถผซธษศญณฟภฉฐฝฮฤๆ๊๋"},
    // East Asian code pages have the Russian letters too.
    {SCRIPT_EAST_ASIAN, L"", L"абвгдеёжзийклмнопрстуфхцчшщъыьэюя"},
};

static bool is_among(int32_t c, const wchar_t *set)
{
    return c && wcschr(set, (wchar_t)c);
}

static bool is_east_asian(int32_t c)
{
    return c >= 0x3000;
}

static bool is_letter(int32_t c)
{
    const utf8proc_category_t kind = utf8proc_category(c);
    return kind >= UTF8PROC_CATEGORY_LU && kind <= UTF8PROC_CATEGORY_MN && !is_among(c, L"µºªˆˇƒ");
}

static bool is_small(int32_t c)
{
    return is_letter(c) && utf8proc_category(c) == UTF8PROC_CATEGORY_LL;
}

static bool is_capital(int32_t c)
{
    return utf8proc_category(c) == UTF8PROC_CATEGORY_LU;
}

static bool is_ascii_letter(int32_t c)
{
    return c < 0x80 && is_letter(c);
}

static long sign_cost(int32_t before, int32_t c, int32_t after)
{
    const bool is_drawing = c >= 0x2500 && c < 0x25A0;
    if (c < 0xA0 || is_drawing)
        return COST_NO_TEXT;
    if (is_among(c, L"\u00A0\u00AD’´–—·×…"))
        return COST_USUAL - 1; // These stand anywhere, and are letters in DOS and Mac code pages.
    const bool is_usual = is_among(c, L"°±²³µºª‘“”„•€£®©™½¼¾§«»№‰¿¡℃،");
    const bool may_lead = is_among(c, L"µ°‘“„«•¿¡") && !is_letter(before);
    const bool may_follow =
        is_among(c, L"°ºª“”»®™℃،") || (is_among(c, L"²³") && is_among(before, L"mMtnsr"));
    const bool is_misplaced =
        (is_letter(before) && !may_follow) ||
        (!may_lead && (is_small(after) || (is_letter(after) && after > 0x7F)));
    return (is_usual ? COST_USUAL : COST_FOREIGN) + (is_misplaced ? COST_WRONG_PLACE : 0);
}

static long east_asian_cost(int32_t before, int32_t c, int32_t after)
{
    if (utf8proc_category(c) == UTF8PROC_CATEGORY_CO)
        return COST_NO_TEXT;
    const bool is_kana_or_stop = c < 0x3100;
    const bool is_narrow_kana = c > 0xFF60 && c < 0xFFA0;
    const long cost = is_kana_or_stop || is_narrow_kana ? COST_INFREQUENT
                      : c >= 0xAC00                     ? COST_SYLLABLE
                                                        : COST_IDEOGRAPH;
    return cost + (is_ascii_letter(before) || is_ascii_letter(after) ? COST_UNUSUAL_PLACE : 0);
}

/// Accented letters stand among ASCII ones, and the letters of other scripts among themselves.
static long place_cost(Script script, int32_t before, int32_t c, int32_t after)
{
    if (script != SCRIPT_LATIN) {
        const bool is_early = is_among(c, L"ςםןךףץةى") && is_letter(after);
        const bool is_late = is_among(c, L"ьыъЬЫЪ") && !is_letter(before);
        const bool is_mixed = is_ascii_letter(before) || is_ascii_letter(after);
        return is_early || is_late || is_mixed ? COST_WRONG_PLACE : 0;
    }
    if (!is_letter(before) && !is_letter(after))
        return is_capital(c) && !is_among(c, L"ØÅÀÉ") ? COST_UNUSUAL_PLACE : 0;
    if (!is_ascii_letter(before) && !is_ascii_letter(after))
        return COST_UNUSUAL_PLACE;
    if (c == L'þ' && is_letter(before)) // It begins Icelandic words.
        return COST_UNUSUAL_PLACE;
    // In French and Italian, no word goes on after such a first letter.
    return !is_letter(before) && is_among(utf8proc_tolower(c), L"èìòù") ? COST_WRONG_PLACE : 0;
}

static long character_cost(const Alphabet *alphabet, int32_t before, int32_t c, int32_t after)
{
    const bool breaks_case = is_capital(c) && is_small(before) && MAX(before, c) >= 0x80;
    const long case_cost = breaks_case ? COST_INFREQUENT : 0;
    if (c < 0x80)
        return COST_ASCII + case_cost;
    if (is_east_asian(c))
        return east_asian_cost(before, c, after);
    if (!is_letter(c))
        return sign_cost(before, c, after);
    const int32_t small = c == L'İ' ? c : utf8proc_tolower(c);
    const bool is_diameter = small == L'ø' && !is_letter(before) && !is_letter(after);
    const long cost = is_among(small, alphabet->usual) || is_diameter ? COST_USUAL
                      : is_among(small, alphabet->infrequent)         ? COST_INFREQUENT
                                                                      : COST_FOREIGN;
    return cost + case_cost + place_cost(alphabet->script, before, c, after);
}

static long cost_in(const Alphabet *alphabet, Span words)
{
    long cost = 0;
    int32_t before = ' ';
    int32_t c = ' ';
    while (words.size) {
        int32_t after = 0;
        const utf8proc_ssize_t size = utf8proc_iterate((const utf8proc_uint8_t *)words.data,
                                                       (utf8proc_ssize_t)words.size, &after);
        cost += character_cost(alphabet, before, c, after);
        before = c;
        c = after;
        words = span_from(words, (size_t)MAX(size, 1));
    }
    return cost;
}

long spelling_cost(Span words, Script script)
{
    long least = LONG_MAX;
    for (size_t i = 0; i < COUNT_OF(alphabets); i++) {
        const long cost = alphabets[i].script == script ? cost_in(&alphabets[i], words) : LONG_MAX;
        least = MIN(least, cost);
    }
    return least;
}
