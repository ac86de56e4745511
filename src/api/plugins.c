/* Loading plug-ins. */
#include <dlfcn.h>

#include "api/host.h"
#include "database/dictionary.h"
#include "routines/path.h"
#include "term/build.h"
#include "term/expect.h"
#include "term/text.h"

static Status plugin_error(Engine *e, Cell path, const char *reason) {
    Cell message;
    TRY(new_foreign_text(e, reason, TEXT_ATOM, &message));
    return raise_error(e, NAMED(e, "plugin_error", path, message));
}

static Status install_into(Engine *e, Module *module, Cell path, void *library) {
    cq_engine *engine = host_of(e);
    Installer *install = (Installer *)dlsym(library, "cq_install");
    if (!install) return plugin_error(e, path, "it does not define cq_install");
    Module *outer = engine->module;
    engine->module = module;
    Status status = run_installer(e, install);
    engine->module = outer;
    return status == FAILED ? plugin_error(e, path, "its cq_install failed") : status;
}

/* One that goes wrong stays open, since it may have defined routines already. */
Status load_plugin_2(Engine *e, const Cell *args) {
    cq_engine *engine = host_of(e);
    const char *path;
    Module *module;
    TRY(expect_path(e, args[0], &path));
    TRY(expect_atom(e, args[1]));
    TRY(module_named(e, args[1], &module));
    TRY(allocated(e, vector_reserve(&engine->plugins, 1)));
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) return plugin_error(e, args[0], dlerror());
    engine->plugins.items[engine->plugins.count++] = library;
    return install_into(e, module, args[0], library);
}

void plugins_free(cq_engine *engine) {
    FOR_EACH(library, &engine->plugins) dlclose(*library);
    vector_free(&engine->plugins);
}
