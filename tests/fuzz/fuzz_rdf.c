// The decoder, the detector and the scanners of the five syntaxes. Neither cuts nor the short
// way for plain statements may change anything.
#include "fuzz/fuzz.h"
#include "support/reading.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Span text = {(const char *)data, size};
    for (Format format = FORMAT_UNKNOWN; format <= FORMAT_RDFXML; format++) {
        const Reading whole = read_in_slices(text, format, 0);
        if (whole.status != RDL_OK)
            continue;
        const Reading cut = read_in_slices(text, format, 1);
        MUST_HOLD(cut.status == RDL_OK && cut.checksum == whole.checksum);
        const Reading raptors = read_with_raptor(text, format);
        // Raptor refuses some characters in labels, which N-Triples is let have.
        MUST_HOLD(raptors.status == RDL_OK ? raptors.checksum == whole.checksum
                                           : format == FORMAT_NTRIPLES);
    }
    return 0;
}
