// Runs a fuzz target on files, where there is no libFuzzer.
#include "fuzz/fuzz.h"
#include "syntax/document.h"

int main(int argc, char **argv)
{
    MUST_HOLD(argc > 1);
    for (int i = 1; i < argc; i++) {
        Document seed;
        MUST_HOLD(document_open(&seed, argv[i], NULL) == RDL_OK);
        LLVMFuzzerTestOneInput((const uint8_t *)seed.text.data, seed.text.size);
        document_free(&seed);
    }
    return 0;
}
