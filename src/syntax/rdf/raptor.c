#include "syntax/rdf/raptor.h"

#include "base/dynamic.h"
#include "base/vec.h"
#include "syntax/libxml.h"

#include <pthread.h>

#define ENTRY(name) {"raptor_" #name, &raptor.name},

Raptor raptor;

static DynamicLibrary library = {
    .file = RAPTOR_LIBRARY, .functions = (const DynamicFunction[]){RAPTOR_FUNCTIONS(ENTRY){0}}};

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static size_t world_count;
static VEC(void *) idle_worlds;

static RdlStatus make_world(raptor_world **out)
{
    TRY(dynamic_load(&library));
    TRY(libxml_load());
    // With room for every world, giving one back cannot fail.
    TRY(VEC_RESERVE(&idle_worlds, world_count + 1));
    *out = raptor.new_world_internal(RAPTOR_VERSION);
    if (!*out)
        return fail_memory();
    raptor.world_set_flag(*out, RAPTOR_WORLD_FLAG_URI_INTERNING, 0);
    raptor.world_set_flag(*out, RAPTOR_WORLD_FLAG_WWW_SKIP_INIT_FINISH, 1);
    world_count++;
    // Opening points this thread's handlers at the world, which other threads will borrow.
    const XmlErrorHandlers host_handlers = libxml_silence();
    const int failed = raptor.world_open(*out);
    libxml_restore(host_handlers);
    return failed ? fail_memory() : RDL_OK;
}

RdlStatus world_borrow(raptor_world **out)
{
    RdlStatus status = RDL_OK;
    pthread_mutex_lock(&mutex);
    if (idle_worlds.count)
        *out = idle_worlds.items[--idle_worlds.count];
    else
        status = make_world(out);
    pthread_mutex_unlock(&mutex);
    return status;
}

void world_give_back(raptor_world *world)
{
    raptor.world_set_log_handler(world, NULL, NULL);
    raptor.world_set_generate_bnodeid_handler(world, NULL, NULL);
    pthread_mutex_lock(&mutex);
    idle_worlds.items[idle_worlds.count++] = world;
    pthread_mutex_unlock(&mutex);
}
