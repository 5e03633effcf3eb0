// Reads the XML members of a zip archive, such as the parts of a workbook, as they are unpacked.
// A member may not have a DOCTYPE, as in the Open Packaging Conventions (ECMA-376 part 2).
#ifndef SYNTAX_PACKAGE_H
#define SYNTAX_PACKAGE_H

#include "syntax/xml.h"

/// The caller sets the members before `zip`.
typedef struct {
    const Document *document;
    const char *kind; ///< What messages call the archive, such as "workbook".
    /// Is told the size of each piece that is unpacked, and fails if there has been too much.
    RdlStatus (*count)(void *data, size_t size);
    void *data;
    struct zip *zip;
} Package;

/// Close the package even if this fails.
RdlStatus package_open(Package *package);
void package_close(Package *package);

/// The case of a member's name does not matter.
bool package_has(const Package *package, const char *part);
RdlStatus package_parse(Package *package, const char *part, XmlHandler handler);

#endif
