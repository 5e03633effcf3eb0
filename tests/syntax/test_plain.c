// The short way for plain statements agrees with raptor, on what it takes and on what it refuses.
#include "support/reading.h"
#include "support/support.h"
#include "syntax/rdf/parse.h"

#define PREFIXES "@prefix : <urn:e:> . @prefix a: <urn:a:> . @prefix b-1_: <http://b.example/#> . "

static bool is_plain(const char *text)
{
    const ParseSettings settings = {.format = FORMAT_TURTLE};
    ParseJob job = {.settings = &settings};
    bool done = false;
    buffer_add_string(&job.slice.text, text);
    assert_ok(parse_plain(&done, &job));
    assert_int_equal(job.batch.quads.count > 0, done);
    parse_job_reset(&job);
    slice_free(&job.slice);
    return done;
}

/// Returns whether the text is valid.
static bool assert_agreement(Span text)
{
    const Reading ours = read_in_slices(text, FORMAT_TURTLE, 0);
    const Reading raptors = read_with_raptor(text, FORMAT_TURTLE);
    if (ours.status != raptors.status || ours.checksum_with_labels != raptors.checksum_with_labels)
        fail_msg("the two ways differ on: %.*s", (int)text.size, text.data);
    return ours.status == RDL_OK;
}

static const char *const plain_texts[] = {
    PREFIXES "a:s a a:1.x, : ; b-1_:p _:n.1,<urn:o>;. _:n a: :o. :s :p :o .",
    PREFIXES ":s :p \"\", \"x\\t\\u00E9\\\"\"@en-GB;:q \"1\"^^a:t,\"2\"^^<urn:t>. :s :p \"y\"@de.",
    PREFIXES "<urn:\\u007B> :p \"\\\\\"^^<urn:\\u007D> .",
    PREFIXES "<urn:s> <urn:p> [<urn:q> (:a [ :r \"x\"@en] () (:b)) ; :q <urn:o>;], <urn:o> .",
    PREFIXES "[ :p [ :q :o]] . [ :p :o ] :q (:a). ( :a :b ) :p [ :q :o ] .",
    PREFIXES ":s :p :o . @prefix : <urn:f:> . :s :p :o .",
};

TEST(plain_statements_take_the_short_way_and_others_do_not)
{
    for (size_t i = 0; i < COUNT_OF(plain_texts); i++) {
        assert_true(is_plain(plain_texts[i]));
        assert_true(assert_agreement(span_of(plain_texts[i])));
    }
    assert_false(is_plain(PREFIXES ":s :p :o . :s :p [] ."));
    assert_false(is_plain(PREFIXES ":s :p \"\"\"x\"\"\" ."));
    assert_false(is_plain(PREFIXES ":s :p :o.:t :p :o ."));
    assert_false(is_plain(PREFIXES ":s :p undeclared:o ."));
}

static void assert_agreement_after_any_slip(Span text, size_t from)
{
    static const char *const slips[] = {"",  " ",  ".", ";", ",", ":", "-", "_", "a",
                                        "1", "\"", "@", "^", "é", "[", "]", "(", ")"};
    Buffer changed = {0};
    for (size_t place = from; place < text.size; place++) {
        for (size_t i = 0; i < 2 * COUNT_OF(slips); i++) {
            changed.size = 0;
            buffer_add(&changed, (Span){text.data, place});
            buffer_add_string(&changed, slips[i / 2]);
            buffer_add(&changed, span_from(text, place + i % 2));
            assert_agreement(buffer_span(&changed));
        }
    }
    buffer_free(&changed);
}

TEST(a_slip_in_plain_statements_is_read_as_raptor_reads_it)
{
    for (size_t i = 0; i < COUNT_OF(plain_texts); i++)
        assert_agreement_after_any_slip(span_of(plain_texts[i]), strlen(PREFIXES));
}
