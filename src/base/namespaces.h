// The namespaces that the code itself names.
#ifndef BASE_NAMESPACES_H
#define BASE_NAMESPACES_H

#define NS_RDF "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
#define NS_RDFS "http://www.w3.org/2000/01/rdf-schema#"
#define NS_OWL "http://www.w3.org/2002/07/owl#"
#define NS_XSD "http://www.w3.org/2001/XMLSchema#"
#define NS_SKOS "http://www.w3.org/2004/02/skos/core#"
#define NS_DCTERMS "http://purl.org/dc/terms/"
#define NS_DM "http://rds.posccaesar.org/2008/02/OWL/ISO-15926-2_2003#"
#define NS_LCI "http://data.15926.org/lci/"
#define NS_LIS "http://rds.posccaesar.org/ontology/lis14/rdl/"
#define NS_META "http://standards.iso.org/iso/ts/15926/-8/ed-1/tech/reference-data/metadata#"
#define NS_TIME "http://www.w3.org/2006/time#"
#define NS_PCA "http://data.posccaesar.org/rdl/"
#define NS_PLM "http://rds.posccaesar.org/ontology/plm/rdl/"
#define NS_TPL "http://data.posccaesar.org/tpl/"
#define NS_IRING "http://tpl.rdlfacade.org/data#"
#define NS_TEMPLATE_SAMPLES "http://rdl.example.org/sampleTemplates#"
#define NS_CFIHOS "urn:rdlstore:cfihos:"
#define NS_DIALECT "urn:rdlstore:dialect:"
#define NS_FUNCTION "urn:rdlstore:function:"
#define NS_GRAPH "urn:rdlstore:graph:"
#define NS_LAYOUT "urn:rdlstore:layout:"
#define NS_UNIT "urn:rdlstore:unit:"
#define NS_VALUE "urn:rdlstore:value:"
#define NS_CONNECTION "urn:rdlstore:connection:"
#define NS_WORDING "urn:rdlstore:wording:"
#define NS_EXPRESS "urn:rdlstore:express:"
#define NS_STEP "urn:rdlstore:step:"
#define NS_ARM "urn:rdlstore:arm:"
#define NS_SCHEMA "urn:rdlstore:schema:"
#define NS_ATTRIBUTE "urn:rdlstore:attribute:"

#define BUILTIN_GRAPH_IRI "urn:rdlstore:builtin"

#endif
