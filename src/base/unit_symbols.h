// Unit symbols taken apart into SI prefixes, units and powers.
#ifndef BASE_UNIT_SYMBOLS_H
#define BASE_UNIT_SYMBOLS_H

#include "base/buffer.h"

/// Two symbols with one `key` differ only by their factors, as µS/cm and S/m do.
typedef struct {
    uint64_t key;
    double factor;
    int largest_prefix; ///< As a power of ten; 0 if none is larger.
    bool is_si;         ///< It has only units of the SI, and those that are used with it.
} UnitSymbol;

/// Reads a symbol in NFKC, with full stops or spaces for products. All that follows a solidus
/// divides. With `capitals`, KN/M2 is read as kN/m². Adds the form to print to `printed`, unless
/// that is NULL. Returns false if it is no product of powers, or is commonly meant otherwise.
bool unit_symbol_read(UnitSymbol *out, Buffer *printed, Span text, bool capitals);

/// Adds the symbol for a name such as "picoampere", if it is one.
bool unit_symbol_of_name(Buffer *out, Span name);

/// Adds the name of a symbol such as MV, if it is one unit and has a name.
bool unit_symbol_add_name(Buffer *out, Span symbol);

/// Adds the symbol for a name of QUDT such as "MicroS-PER-M", if it has only SI units.
bool unit_symbol_of_qudt(Buffer *out, Span name);

#endif
