/* Loading plug-ins. */
#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <stdio.h>
#include <sys/auxv.h>
#include <unistd.h>

#include "api/host.h"
#include "database/dictionary.h"
#include "routines/path.h"
#include "term/build.h"
#include "term/expect.h"
#include "term/text.h"

/* The Makefile writes these: LIBDIR, and the way to it from PREFIX/bin. */
extern const char installed_libraries[];
extern const char libraries_from_command[];

static Status plugin_error(Engine *e, Cell path, const char *reason) {
    Cell message;
    TRY(new_foreign_text(e, reason, TEXT_ATOM, &message));
    return raise_error(e, NAMED(e, "plugin_error", path, message));
}

static Status install_into(Engine *e, Module *module, Cell path, Cell entry, void *library) {
    cq_engine *engine = host_of(e);
    Installer *install = (Installer *)dlsym(library, entry ? atom_name(e, entry) : "cq_install");
    if (!install) return plugin_error(e, path, entry ? dlerror() : "it does not define cq_install");
    Module *outer = engine->module;
    engine->module = module;
    Status status = run_installer(e, install);
    engine->module = outer;
    return status == FAILED ? plugin_error(e, path, "its cq_install failed") : status;
}

/* The shared library that has this code, or "" if the program itself has it. */
static const char *own_library(void) {
    Dl_info symbol;
    struct link_map *object;
    bool known = dladdr1(installed_libraries, &symbol, (void **)&object, RTLD_DL_LINKMAP);
    return known ? object->l_name : "";
}

static bool find_own_folder(char folder[PATH_MAX]) {
    const char *library = own_library();
    if (!realpath(*library ? library : "/proc/self/exe", folder)) return false;
    *strrchr(folder, '/') = '\0';
    return true;
}

static bool is_plugin_in(const char *folder, const char *way, const char *name,
                         char path[PATH_MAX]) {
    int size = snprintf(path, PATH_MAX, "%s/%s/cuatro-plugins/%s.so", folder, way, name);
    return size < PATH_MAX && access(path, F_OK) == 0;
}

/* The relative places come first, so that a build or a moved installation uses its own. */
static bool find_installed(const char *name, char path[PATH_MAX]) {
    const char *chosen = secure_getenv("CUATRO_LIBDIR");
    if (chosen && *chosen) return is_plugin_in(chosen, ".", name, path);
    char folder[PATH_MAX];
    return (find_own_folder(folder) &&
            (is_plugin_in(folder, ".", name, path) ||
             is_plugin_in(folder, libraries_from_command, name, path))) ||
           is_plugin_in(installed_libraries, ".", name, path);
}

/* A host may have opened the library with RTLD_LOCAL, which hides its names from plug-ins. */
static void export_own_names(void) {
    const char *library = own_library();
    void *self = *library ? dlopen(library, RTLD_NOW | RTLD_NOLOAD | RTLD_GLOBAL) : NULL;
    if (self) dlclose(self);
}

/* Such a program names no dynamic linker. A plug-in would bring a second C library into it, and the
   two would free each other's memory. */
static bool is_linked_statically(void) {
    const ElfW(Phdr) *headers = (const ElfW(Phdr) *)getauxval(AT_PHDR);
    for (size_t index = 0; index < getauxval(AT_PHNUM); index++) {
        if (headers[index].p_type == PT_INTERP) return false;
    }
    return true;
}

/* Takes a path; entry(Path, Function), to call another function than cq_install; or
   installed(Name) for a plug-in that comes with Cuatro, and fails if there is no such. One that
   goes wrong stays open, since it may have defined routines already. */
Status load_plugin_2(Engine *e, const Cell *args) {
    cq_engine *engine = host_of(e);
    bool installed = has_functor(args[0], FUNCTOR_CELL(atom_named(e, "installed"), 1));
    bool has_entry = has_functor(args[0], FUNCTOR_CELL(atom_named(e, "entry"), 2));
    Cell name = installed || has_entry ? argument(args[0], 0) : args[0];
    Cell entry = has_entry ? argument(args[0], 1) : NO_CELL;
    char found[PATH_MAX];
    const char *path;
    Module *module;
    if (has_entry) TRY(expect_atom(e, entry));
    TRY(expect_path(e, name, &path));
    if (is_linked_statically())
        return plugin_error(e, name, "a program that is linked with -static cannot load any");
    if (installed && !find_installed(path, found)) return FAILED;
    TRY(expect_atom(e, args[1]));
    TRY(module_named(e, args[1], &module));
    TRY(allocated(e, vector_reserve(&engine->plugins, 1)));
    export_own_names();
    void *library = dlopen(installed ? found : path, RTLD_NOW | RTLD_LOCAL);
    if (!library) return plugin_error(e, name, dlerror());
    engine->plugins.items[engine->plugins.count++] = library;
    return install_into(e, module, name, entry, library);
}

void plugins_free(cq_engine *engine) {
    FOR_EACH(library, &engine->plugins) dlclose(*library);
    vector_free(&engine->plugins);
}
