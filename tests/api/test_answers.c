// Each public function that reads is asked a question whose answer is plain from the data here.
#include "base/file.h"
#include "support/support.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

#define MORE_PREFIXES                                                                       \
    "@prefix tpl: <http://data.posccaesar.org/tpl/> . @prefix unit: <urn:rdlstore:unit:> ." \
    "@prefix step: <urn:rdlstore:step:> . @prefix attr: <urn:rdlstore:attribute:> ."

static const char classes[] =
    ":Pump rdfs:subClassOf :Machine ; rdfs:label 'pump'@en ; owl:sameAs :Pumpe ."
    ":Fan rdfs:subClassOf :Machine ; rdfs:label 'fan' . :Machine rdfs:label 'machine' ."
    ":GearPump rdfs:subClassOf :Pump ; rdfs:label 'gear pump' ."
    ":p1 a :GearPump ; rdfs:label 'P-1' .";

/// The item S-1 served as the tag P-1 during 2020, and S-2 has since 2022.
static const char plant[] = MORE_PREFIXES
    ":p1 a dm:FunctionalPhysicalObject, dm:WholeLifeIndividual ; rdfs:label 'P-1' ."
    ":s1 a dm:MaterializedPhysicalObject, dm:WholeLifeIndividual ; rdfs:label 'S-1' ."
    ":s2 a dm:MaterializedPhysicalObject, dm:WholeLifeIndividual ; rdfs:label 'S-2' ."
    ":unit rdfs:label 'unit' . :tank rdfs:label 'tank' ."
    "[] a dm:CompositionOfIndividual ; dm:hasPart :p1 ; dm:hasWhole :unit ."
    "[] a dm:DirectConnection ; dm:hasSide1 :p1 ; dm:hasSide2 :tank ."
    "[] a tpl:IndividualHasTemporalPart ; tpl:hasTemporalWhole :p1, :s1 ;"
    "   tpl:hasTemporalPart :first ; tpl:valEffectiveDate '2020-01-01'^^xsd:date ."
    "[] a dm:Ending ; dm:hasPart :end ; dm:hasWhole :first . :end a dm:PointInTime ."
    "[] a dm:ClassOfIdentification ; dm:hasRepresented :end ; dm:hasPattern"
    "   [ a dm:RepresentationOfGregorianDateAndUtcTime ; dm:hasYear 2021 ; dm:hasMonth 1 ;"
    "     dm:hasDay 1 ] ."
    "[] a tpl:IndividualHasTemporalPart ; tpl:hasTemporalWhole :p1, :s2 ;"
    "   tpl:hasTemporalPart :second ; tpl:valEffectiveDate '2022-01-01'^^xsd:date ."
    ":shell a step:physical_product_domain ; rdfs:label 'shell' ."
    "[] a step:idealisation_relationship ; attr:idealised :tank ; attr:idealisation :shell .";

static const char values[] = MORE_PREFIXES
    ":cool rdfs:label 'cool' . :hot rdfs:label 'hot' ."
    "[] a tpl:IndividualHasIndirectPropertyWithValue ; tpl:hasPossessor :cool ;"
    "   tpl:hasIndirectPropertyType :Temp ; tpl:valPropertyValue 20 ;"
    "   tpl:hasScale unit:degreeCelsius ."
    "[] a tpl:IndividualHasIndirectPropertyWithValue ; tpl:hasPossessor :hot ;"
    "   tpl:hasIndirectPropertyType :Temp ; tpl:valPropertyValue 212 ;"
    "   tpl:hasScale unit:degreeFahrenheit ."
    "[] a tpl:ClassOfIndividualHasIndirectPropertyWithBoundingValues ;"
    "   tpl:hasPossessorType :Duty ; tpl:hasIndirectPropertyType :Temp ;"
    "   tpl:valLowerBound 5 ; tpl:valUpperBound 40 ; tpl:hasScale unit:degreeCelsius .";

/// What the test at hand works on.
static RdlStore *store;
static RdlSnapshot *snapshot;
static RdlList *list;

static void begin(const char *turtle)
{
    store = store_of(turtle);
    snapshot = snapshot_of(store);
    list = NULL;
}

static void end(void)
{
    rdl_list_free(list);
    rdl_snapshot_free(snapshot);
    rdl_store_close(store);
}

/// Frees the last answer, and gives the place for the next.
static RdlList **answer(void)
{
    rdl_list_free(list);
    return &list;
}

static RdlId id(const char *name)
{
    return thing_named(snapshot, name);
}

static void assert_near(double actual, double expected)
{
    assert_true(fabs(actual - expected) < 1e-9);
}

/// Checks that a call succeeds, and gives entries with these labels, apart from built-in things.
#define assert_entries(call, labels) assert_entries_at(call, labels, __LINE__)

static void assert_entries_at(RdlStatus status, const char *labels, int line)
{
    assert_ok_at(status, __FILE__, line);
    Buffer text = {0};
    for (size_t i = 0; i < rdl_list_size(list); i++) {
        const RdlThing *thing = rdl_list_entry(list, i)->thing;
        if (!thing->builtin)
            buffer_printf(&text, "%s%s", text.size ? ", " : "",
                          thing->label ? thing->label : thing->iri);
    }
    _assert_string_equal(buffer_string(&text), labels, __FILE__, line);
    buffer_free(&text);
}

TEST(api_browses_classes_and_concepts)
{
    begin("@prefix k: <http://www.w3.org/2004/02/skos/core#> ."
          ":S rdfs:label 'scheme' ; k:hasTopConcept :A . :A rdfs:label 'a' ."
          ":B rdfs:label 'b' ; k:broader :A . :C a owl:Class ; rdfs:label 'alone' .");
    assert_entries(rdl_tree_tops(answer(), snapshot, NULL), "scheme, alone");
    assert_entries(rdl_tree_below(answer(), snapshot, id("a"), NULL), "b");
    assert_string_equal(rdl_list_entry(list, 0)->relation, "narrower");
    assert_entries(rdl_tree_above(answer(), snapshot, id("a"), NULL), "scheme");
    assert_entries(rdl_subclasses(answer(), snapshot, id("a"), NULL), "");
    assert_true(offsetof(RdlSnapshotOptions, follow_broader) >= 2 * sizeof(size_t));
    end();
}

TEST(api_lists_the_parts_of_a_class)
{
    begin(":Pump rdfs:label 'pump' . :Rotor rdfs:label 'rotor' ."
          ":Big rdfs:label 'big' ; rdfs:subClassOf :Pump ."
          "[] a dm:ClassOfAssemblyOfIndividual ; dm:hasClassOfWhole :Pump ;"
          "   dm:hasClassOfPart :Rotor ; dm:hasEnd2Cardinality [ dm:hasMinimumCardinality 1 ] .");
    assert_entries(rdl_parts(answer(), snapshot, id("big"), NULL), "rotor");
    const RdlClassRelationship *row = rdl_list_entry(list, 0)->for_members;
    assert_true(row->min == 1 && !row->has_max && row->has_cardinality);
    assert_string_equal(row->from->label, "pump");
    end();
}

TEST(api_lists_classes_and_members)
{
    begin(classes);
    const RdlListOptions direct = {sizeof direct, .direct = true};
    const RdlId pair[] = {id("gear pump"), id("fan")};
    assert_entries(rdl_subclasses(answer(), snapshot, id("machine"), NULL), "fan, pump, gear pump");
    assert_int_equal(rdl_list_entry(list, 2)->depth, 2);
    assert_entries(rdl_subclasses(answer(), snapshot, id("machine"), &direct), "fan, pump");
    assert_entries(rdl_superclasses(answer(), snapshot, id("gear pump"), NULL), "pump, machine");
    assert_entries(rdl_top_classes(answer(), snapshot, NULL), "machine");
    assert_entries(rdl_common_superclasses(answer(), snapshot, pair, 2, NULL), "machine");
    assert_entries(rdl_common_superclasses(answer(), snapshot, NULL, 0, NULL), "");
    assert_entries(rdl_instances(answer(), snapshot, id("machine"), NULL), "P-1");
    assert_entries(rdl_types(answer(), snapshot, id("P-1"), NULL), "gear pump, pump, machine");
    end();
}

TEST(api_proves_specialization_and_classification)
{
    begin(classes);
    bool holds = false;
    assert_ok(rdl_is_subclass(&holds, answer(), snapshot, id("fan"), id("machine")));
    assert_true(holds);
    assert_int_equal(rdl_list_size(list), 1);
    assert_string_equal(rdl_list_step(list, 0)->relation, "specialization");
    assert_string_equal(rdl_list_step(list, 0)->via->prefixed, "rdfs:subClassOf");
    assert_ok(rdl_is_subclass(&holds, NULL, snapshot, id("machine"), id("fan")));
    assert_false(holds);
    assert_ok(rdl_is_instance(&holds, answer(), snapshot, id("P-1"), id("machine"), NULL));
    assert_true(holds);
    assert_string_equal(rdl_list_step(list, 0)->relation, "classification");
    assert_ok(rdl_is_instance(&holds, answer(), snapshot, id("P-1"), id("fan"), NULL));
    assert_false(holds);
    assert_int_equal(rdl_list_size(list), 0);
    end();
}

TEST(api_finds_and_describes_things)
{
    begin(classes);
    RdlId found = 0;
    assert_ok(rdl_find(&found, snapshot, "http://example.org/Fan"));
    assert_int_equal(found, id("fan"));
    assert_int_equal(rdl_find(&found, snapshot, "gear pomp"), RDL_NOT_FOUND);
    assert_int_equal(rdl_last_error()->status, RDL_NOT_FOUND);
    assert_ok(rdl_suggest(answer(), snapshot, "gear pomp"));
    assert_string_equal(rdl_list_entry(list, 0)->thing->label, "gear pump");
    assert_entries(rdl_search(answer(), snapshot, "pump", false, NULL), "pump, gear pump");
    assert_entries(rdl_identities(answer(), snapshot, id("pump")), "pump, pump");
    assert_string_not_equal(rdl_list_entry(list, 0)->thing->iri,
                            rdl_list_entry(list, 1)->thing->iri);
    assert_ok(rdl_texts(answer(), snapshot, id("pump")));
    assert_int_equal(rdl_list_text(list, 0)->kind, RDL_TEXT_LABEL);
    assert_string_equal(rdl_list_text(list, 0)->text, "pump");
    assert_string_equal(rdl_list_text(list, 0)->language, "en");
    assert_ok(rdl_statements(answer(), snapshot, id("fan")));
    assert_int_equal(rdl_list_size(list), 2);
    assert_string_equal(rdl_list_statement(list, 0)->literal, "fan");
    assert_string_equal(rdl_list_statement(list, 1)->object->label, "machine");
    assert_true(rdl_list_statement(list, 1)->understood);
    end();
}

TEST(api_tells_plans_from_what_is_actual)
{
    begin(":tag a dm:FunctionalPhysicalObject . :offer a dm:MaterializedPhysicalObject ."
          "[] a dm:TemporalWholePart ; dm:hasPart :plan ; dm:hasWhole :tag ."
          "[] a dm:TemporalWholePart ; dm:hasPart :plan ; dm:hasWhole :offer ."
          "[] a dm:LifecycleStage, :Proposed ; dm:hasInterest :plan ; dm:hasInterested :buyer .");
    assert_true(rdl_has_plans(snapshot));
    assert_false(rdl_has_plans(NULL));
    assert_ok(rdl_installed(answer(), snapshot, id(":tag"), NULL));
    assert_true(rdl_list_period(list, 0)->planned);
    assert_ok(rdl_stages(answer(), snapshot, id(":tag")));
    assert_int_equal(rdl_list_size(list), 1);
    assert_true(rdl_list_stage(list, 0)->interest->planned);
    assert_string_equal(rdl_list_stage(list, 0)->stage->iri, "http://example.org/Proposed");
    assert_string_equal(rdl_list_stage(list, 0)->interested->iri, "http://example.org/buyer");
    end();
}

TEST(api_lists_counterparts)
{
    begin(
        ":Fan a owl:Class ; <http://www.w3.org/2004/02/skos/core#broadMatch> <urn:other:Machine> ."
        "<urn:other:Machine> a owl:Class .");
    assert_ok(rdl_counterparts(answer(), snapshot, id(":Fan")));
    assert_int_equal(rdl_list_size(list), 1);
    const RdlCounterpart *row = rdl_list_counterpart(list, 0);
    assert_string_equal(row->thing->iri, "urn:other:Machine");
    assert_string_equal(row->library, "urn:other:");
    assert_int_equal(row->match, RDL_MATCH_BROADER);
    assert_null(row->through);
    end();
}

TEST(api_follows_time_composition_and_analyses)
{
    begin(plant);
    const RdlListOptions then = {sizeof then, .at = "2020-06-01"};
    unsigned relations = 0;
    assert_ok(rdl_installed(answer(), snapshot, id("P-1"), &then));
    assert_int_equal(rdl_list_size(list), 1);
    assert_string_equal(rdl_list_period(list, 0)->thing->label, "S-1");
    assert_ok(rdl_history(answer(), snapshot, id("S-2"), NULL));
    assert_string_equal(rdl_list_period(list, 0)->part->iri, "http://example.org/second");
    assert_memory_equal(rdl_list_period(list, 0)->begin->time, "2022-01-01", 10);
    assert_null(rdl_list_period(list, 0)->end->time);
    assert_ok(rdl_when(&relations, snapshot, id(":first"), id(":second")));
    assert_int_equal(relations, RDL_BEFORE);
    assert_entries(rdl_parts(answer(), snapshot, id(":unit"), NULL), "P-1");
    assert_entries(rdl_wholes(answer(), snapshot, id("P-1"), NULL), "unit");
    assert_entries(rdl_connected(answer(), snapshot, id("tank"), NULL), "P-1");
    assert_entries(rdl_trace(answer(), snapshot, id("tank"), NULL), "shell");
    assert_false(rdl_list_entry(list, 0)->upstream);
    end();
}

TEST(api_converts_and_selects_values)
{
    begin(values);
    const RdlValueOptions celsius = {sizeof celsius, .unit = "degC", .min = "50 degC"};
    RdlComparison comparison = {.size = sizeof comparison};
    double number = 0;
    uint64_t skipped = 1;
    assert_ok(rdl_convert(&number, snapshot, "2 bar", "kPa"));
    assert_near(number, 200);
    assert_ok(rdl_compare(&comparison, snapshot, "1 m", "3 ft"));
    assert_int_equal(comparison.order, RDL_GREATER);
    assert_ok(rdl_values(answer(), snapshot, id("hot"), &celsius));
    assert_near(rdl_list_value(list, 0)->value, 100);
    assert_ok(rdl_ranges(answer(), snapshot, id(":Duty"), NULL));
    assert_near(rdl_list_value(list, 0)->min, 5);
    assert_near(rdl_list_value(list, 0)->max, 40);
    assert_ok(rdl_select(answer(), &skipped, snapshot, id(":Temp"), &celsius));
    assert_int_equal(rdl_list_size(list), 1);
    assert_string_equal(rdl_list_value(list, 0)->possessor->label, "hot");
    assert_int_equal(skipped, 0);
    assert_null(rdl_list_warning(list));
    const RdlValueOptions crossed = {.size = sizeof crossed, .min = "400 K", .max = "300 K"};
    assert_ok(rdl_select(answer(), NULL, snapshot, id(":Temp"), &crossed));
    assert_non_null(strstr(rdl_list_warning(list), "the minimum is above the maximum"));
    end();
}

TEST(api_judges_a_requirement)
{
    begin(values);
    RdlVerdict verdict = RDL_UNKNOWN;
    assert_ok(rdl_meets(&verdict, answer(), snapshot, id("cool"), id(":Duty"), NULL));
    assert_int_equal(verdict, RDL_YES);
    assert_ok(rdl_meets(&verdict, answer(), snapshot, id("hot"), id(":Duty"), NULL));
    assert_int_equal(verdict, RDL_NO);
    assert_string_equal(rdl_list_reason(list, 0)->kind, "limit");
    assert_int_equal(rdl_list_reason(list, 0)->subject->id, id(":Temp"));
    end();
}

TEST(api_reports_a_finding_of_a_listed_rule)
{
    begin(":half a dm:Specialization ; dm:hasSubclass :Pump ."
          ":Seal a <urn:rdlstore:express:Entity> ; <urn:rdlstore:express:rule> [], [] .");
    uint64_t unevaluated = 0;
    assert_ok(rdl_unevaluated_rules(&unevaluated, snapshot));
    assert_int_equal(unevaluated, 2);
    assert_ok(rdl_check(answer(), snapshot, NULL));
    const RdlFinding *finding = rdl_list_finding(list, 0);
    assert_int_equal(finding->severity, RDL_ERROR);
    assert_int_equal(finding->thing->id, id(":half"));
    size_t index = 0;
    while (rdl_rule(index) && strcmp(rdl_rule(index)->id, finding->rule) != 0)
        index++;
    assert_non_null(rdl_rule(index));
    end();
}

TEST(api_compares_two_snapshots)
{
    begin(classes);
    assert_ok(load_turtle(store, ":Fan rdfs:subClassOf :Pump ."));
    RdlSnapshot *after = snapshot_of(store);
    assert_ok(rdl_diff(answer(), snapshot, after));
    rdl_snapshot_free(after);
    assert_int_equal(rdl_list_size(list), 1);
    assert_int_equal(rdl_list_difference(list, 0)->change, RDL_ADDED);
    assert_string_equal(rdl_list_difference(list, 0)->kind, "specialization");
    assert_string_equal(rdl_list_difference(list, 0)->thing->label, "fan");
    end();
}

static bool gather(void *buffer, const char *bytes, size_t size)
{
    buffer_add(buffer, (Span){bytes, size});
    return true;
}

static bool gather_term(void *buffer, const RdlTerm *const *terms)
{
    return gather(buffer, terms[0]->text, terms[0]->length);
}

/// Makes a file with this content. The caller removes it.
static const char *file_of(Buffer *path, Span content)
{
    int fd = -1;
    assert_ok(file_create_temporary(&fd, path));
    assert_true(file_write(fd, content));
    close(fd);
    return buffer_string(path);
}

TEST(api_reads_runs_and_writes_a_query)
{
    begin(classes);
    Buffer path = {0};
    Buffer text = {0};
    RdlQuery *query = NULL;
    const char *plan = NULL;
    uint64_t count = 0;
    file_of(&path, SPAN("SELECT ?name { :Fan rdfs:label ?name }"));
    assert_ok(rdl_query_read(&query, snapshot, path.data, NULL));
    unlink(path.data);
    assert_int_equal(rdl_query_form(query), RDL_SELECT);
    assert_string_equal(rdl_query_variable(query, 0), "name");
    assert_null(rdl_query_variable(query, 1));
    assert_ok(rdl_query_plan(&plan, query));
    assert_non_null(strstr(plan, "rdfs:label"));
    assert_ok(rdl_query_each(query, gather_term, &text));
    assert_ok(rdl_field_write("a,b", 3, ',', gather, &text));
    assert_ok(rdl_query_write(&count, query, "csv", gather, &text));
    assert_string_equal(buffer_string(&text), "fan\"a,b\"name\r\nfan\r\n");
    assert_int_equal(count, 1);
    rdl_query_free(query);
    assert_ok(rdl_query_new(&query, snapshot, "DESCRIBE :Fan", NULL));
    assert_int_equal(rdl_query_form(query), RDL_DESCRIBE);
    assert_int_equal(rdl_query_each(query, gather_term, &text), RDL_BAD_ARGUMENT);
    rdl_query_free(query);
    buffer_free(&text);
    buffer_free(&path);
    end();
}

TEST(api_backs_up_a_store_over_another_file)
{
    begin(classes);
    Buffer path = {0};
    assert_false(rdl_is_store(file_of(&path, SPAN("no store"))));
    assert_ok(rdl_store_backup(store, path.data));
    end();
    assert_true(rdl_is_store(path.data));
    assert_ok(rdl_store_open(&store, path.data, NULL));
    assert_ok(rdl_store_verify(store));
    snapshot = snapshot_of(store);
    assert_entries(rdl_instances(&list, snapshot, id("pump"), NULL), "P-1");
    end();
    unlink(path.data);
    buffer_add_string(&path, "-lock");
    unlink(buffer_string(&path));
    buffer_free(&path);
}

TEST(api_version_has_three_numbers)
{
    const char *rest = rdl_version();
    for (int part = 0; part < 3; part++) {
        const size_t digits = strspn(rest, "0123456789");
        assert_true(digits > 0);
        assert_int_equal(rest[digits], part < 2 ? '.' : '\0');
        rest += digits + 1;
    }
}
