// The word index, which leads from text to the literals that serve as names.
//
// A tuple is a key of two columns, the literal, and the subject whose statements make it a name.
// The key is 0 and the hash of the whole folded name without its spaces; or the first seven bytes
// of a folded word, and a byte that ranks the name (see words_find_starts()). Names may share a
// key, so callers compare the text.
#ifndef MODEL_WORDS_H
#define MODEL_WORDS_H

#include "base/buffer.h"
#include "base/ids.h"
#include "base/tuple.h"
#include "store/store.h"

/// The columns of the word index.
enum {
    WORD_KEY_HIGH,
    WORD_KEY_LOW,
    WORD_LITERAL,
    WORD_SUBJECT
};

/// The columns of what words_find_starts() lists.
enum {
    CANDIDATE_RANK,
    CANDIDATE_LITERAL
};

/// Adds the tuples of one name, perhaps with repeats.
RdlStatus words_derive(Tuples *out, Buffer *scratch, Span name, Id literal, Id subject);

/// Takes the spaces out of folded text.
Span words_run_together(Buffer *folded);

/// Adds the literals that may equal `key`, which is folded and run together.
RdlStatus words_find_whole(Ids *out, Txn *txn, Span key);

/// A rank is a name's size in bytes, up to WORDS_LONG; plus WORDS_INSIDE if it cannot begin with
/// the word. The last of all is for names that may be of any kind.
enum {
    WORDS_LONG = 0x7F,
    WORDS_INSIDE = 0x80,
    WORDS_UNRANKED = 0xFF
};

/// Lists candidate literals. They include every name in which each word of `folded` begins some
/// word. A search with a limit needs to read only the candidates with the lowest ranks.
RdlStatus words_find_starts(Tuples *out, Txn *txn, Span folded);

#endif
