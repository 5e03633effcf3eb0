// A program that uses libxml2 itself while it loads the files that it is given. It prints the
// outcome of each load, and then how many of its own XML errors did not reach its handlers.
#include "rdl/rdl.h"

#include <libxml/globals.h>
#include <libxml/parser.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

static atomic_bool finished;
static atomic_int missed, foreign;
static _Thread_local int errors;
static bool structured;

static void on_structured(void *data, xmlErrorPtr error)
{
    (void)error;
    ++*(int *)data;
}

static void on_generic(void *data, const char *format, ...)
{
    (void)format;
    ++*(int *)data;
}

static void set_handler(void)
{
    if (structured)
        xmlSetStructuredErrorFunc(&errors, on_structured);
    else
        xmlSetGenericErrorFunc(&errors, on_generic);
}

static void parse_bad_xml(void)
{
    foreign += errors;
    xmlFreeDoc(xmlReadMemory("<a></b>", (int)strlen("<a></b>"), NULL, NULL, 0));
    missed += !errors;
    errors = 0;
}

static void *load_all(void *data)
{
    char **paths = data;
    set_handler();
    for (; *paths; paths++) {
        RdlStore *store = NULL;
        RdlStatus status = rdl_store_open(&store, NULL, NULL);
        if (status == RDL_OK)
            status = rdl_load(NULL, store, (const char *const *)paths, 1, NULL);
        printf("%s %s\n", *paths, status == RDL_OK ? "loaded" : "refused");
        rdl_store_close(store);
        parse_bad_xml();
    }
    finished = true;
    return NULL;
}

int main(int count, char **arguments)
{
    if (count < 3)
        return 2;
    structured = !strcmp(arguments[1], "structured");
    xmlInitParser();
    set_handler();
    load_all(arguments + 2);

    // Then on another thread, while this one makes errors all the time.
    finished = false;
    pthread_t thread;
    if (pthread_create(&thread, NULL, load_all, arguments + 2))
        return 2;
    while (!finished)
        parse_bad_xml();
    pthread_join(thread, NULL);
    printf("missed %d, foreign %d\n", missed, foreign);
    return 0;
}
