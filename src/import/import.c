#include "import/import.h"

#include "model/emit.h"

RdlStatus import_decode(const Import *import, Document *document)
{
    const char *given = import->options->encoding;
    const char *encoding = given ? given : document_guess_encoding(document);
    if (!given && encoding && strcmp(encoding, "UTF-8") != 0)
        TRY(observer_suggest(import->observer, document->name, 0, (RdlSuggestion){"encoding", NULL},
                             "the text is not UTF-8, and is read as %s; name another encoding",
                             encoding));
    return document_decode(document, encoding);
}

void import_add_base(Buffer *out, const Import *import)
{
    const char *base = import->options->base ? import->options->base : NS_MINTED;
    buffer_printf(out, "%s%s", base, strchr("/#:", base[strlen(base) - 1]) ? "" : "/");
}
