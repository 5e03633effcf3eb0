// The XML reader reports tags, namespaces and lines, and keeps to the limits.
#include "support/support.h"
#include "syntax/xml.h"
#include "syntax/xml_limits.h"

static RdlStatus note_start(void *data, const XmlElement *element)
{
    buffer_printf(data, "%.*s<{%s}%s %zu %.*s|%.*s>", SPAN_QUOTE(element->text),
                  element->namespace_iri, element->name, element->line,
                  SPAN_QUOTE(xml_attribute_in(element, "", "a")),
                  SPAN_QUOTE(xml_attribute_in(element, "urn:p", "a")));
    return strcmp(element->name, "stop") == 0 ? FAIL(RDL_INVALID, "stopped") : RDL_OK;
}

static RdlStatus note_end(void *data, const XmlElement *element)
{
    buffer_printf(data, "%.*s</%s>", SPAN_QUOTE(element->text), element->name);
    return RDL_OK;
}

/// Compares the events with `expected`, unless that is NULL.
static RdlStatus read_text(const char *text, const char *expected)
{
    Buffer events = {0};
    const Document document = {.name = "a.xml", .text = span_of(text)};
    const RdlStatus status =
        xml_read_document(&document, (XmlHandler){note_start, note_end, &events});
    if (expected)
        assert_string_equal(buffer_string(&events), expected);
    buffer_free(&events);
    return status;
}

static void assert_refused(const char *text, const char *cause, size_t line)
{
    assert_int_equal(read_text(text, NULL), RDL_BAD_INPUT);
    if (!strstr(rdl_last_error()->message, cause))
        fail_msg("\"%s\" does not say \"%s\"", rdl_last_error()->message, cause);
    assert_string_equal(rdl_last_error()->file, "a.xml");
    assert_int_equal(rdl_last_error()->line, line);
}

static void repeat(Buffer *out, const char *text, unsigned times)
{
    while (times--)
        buffer_add_string(out, text);
}

TEST(xml_tags_have_namespaces_lines_attributes_and_text)
{
    assert_ok(read_text(
        "<r xmlns='urn:d' xmlns:p='urn:p'>\n<p:e p:a='2' a='1&amp;'>x<![CDATA[<]]>&#65;</p:e>y</r>",
        "<{urn:d}r 1 |>\n<{urn:p}e 2 1&|2>x<A</e>y</r>"));
}

TEST(xml_that_is_decoded_is_not_decoded_again)
{
    assert_ok(read_text("<?xml version='1.0' encoding='ISO-8859-1'?><r>é</r>", "<{}r 1 |>é</r>"));
}

TEST(xml_internal_entities_are_expanded_at_each_use)
{
    assert_ok(read_text("<!DOCTYPE r SYSTEM 'absent.dtd' [<!ENTITY a 'A'><!ENTITY b "
                        "'&a;B'><!ENTITY c '<e/>'>]><r a='&b;&b;'>&b;&b;&c;&c;</r>",
                        "<{}r 1 ABAB|>ABAB<{}e 1 |></e><{}e 1 |></e></r>"));
}

TEST(xml_faults_name_their_cause_and_line)
{
    assert_refused("<r>\n<a>\n</b></r>", "mismatch", 3);
    assert_refused("<r><a/>", "", 1);
    assert_refused("", "", 1);
    assert_refused("<!DOCTYPE r [\n<!ENTITY e SYSTEM 'absent.txt'>]><r>&e;</r>", "external", 2);
    assert_refused("<!DOCTYPE r [<!ENTITY % e SYSTEM 'absent.txt'>%e;]><r/>", "parameter", 1);
    assert_refused("<!DOCTYPE r SYSTEM 'absent.dtd'>\n<r>&e;</r>", "not defined", 2);
    assert_refused("<!DOCTYPE r [<!ENTITY e '&e;'>]><r>&e;</r>", "limit", 1);
}

TEST(xml_reading_ends_with_the_error_of_a_handler)
{
    assert_int_equal(read_text("<r><stop/><e/></x>", "<{}r 1 |><{}stop 1 |>"), RDL_INVALID);
    assert_string_equal(rdl_last_error()->message, "stopped");
}

TEST(xml_nesting_is_limited)
{
    Buffer text = {0};
    repeat(&text, "<e>", MAX_NESTING);
    repeat(&text, "</e>", MAX_NESTING);
    assert_ok(read_text(buffer_string(&text), NULL));
    text.size = 0;
    repeat(&text, "<e>", MAX_NESTING + 1);
    assert_refused(buffer_string(&text), "nesting", 1);
    buffer_free(&text);
}

TEST(xml_entity_expansion_is_limited)
{
    Buffer text = {0};
    buffer_add_string(&text, "<!DOCTYPE r [<!ENTITY e0 '");
    repeat(&text, "x", 10000);
    buffer_add_string(&text, "'><!ENTITY e1 '");
    repeat(&text, "&e0;", 200);
    buffer_add_string(&text, "'>]><r>");
    const size_t head = text.size;
    buffer_add_string(&text, "&e1;</r>");
    assert_refused(buffer_string(&text), "beyond the limit", 1);
    text.size = head;
    repeat(&text, "<e>&e0;</e>", 2000);
    buffer_add_string(&text, "</r>");
    assert_refused(buffer_string(&text), "expand the file", 1);
    buffer_free(&text);
}
