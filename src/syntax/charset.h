// Works out the code page of a text that is not Unicode and does not name its encoding.
#ifndef SYNTAX_CHARSET_H
#define SYNTAX_CHARSET_H

#include "syntax/document.h"

/// As document_guess_encoding(), but among all the common code pages. If the evidence is weak or
/// divided it fails, and the message shows what each likely encoding makes of the text.
RdlStatus charset_detect(const char **out, const Document *document);

#endif
