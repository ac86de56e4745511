#include "database/inheritance.h"

#include "database/names.h"
#include "term/error.h"

static bool is_among(const Modules *modules, const Module *module) {
    FOR_EACH(member, modules) {
        if (*member == module) return true;
    }
    return false;
}

bool list_ancestors(Module *module, Modules *ancestors) {
    Modules waiting = {0};
    bool listed = vector_push(&waiting, module);
    while (listed && waiting.count > 0) {
        Module *next = vector_pop(&waiting);
        if (is_among(ancestors, next)) continue;
        listed = vector_push(ancestors, next);
        for (size_t index = next->parents.count; listed && index-- > 0;)
            listed = vector_push(&waiting, next->parents.items[index]);
    }
    vector_free(&waiting);
    return listed;
}

/* Without memory a module keeps its old ancestors, and the next call raises. */
static void renew_ancestors(Engine *e, Module *module) {
    Modules ancestors = {0};
    if (!list_ancestors(module, &ancestors)) {
        vector_free(&ancestors);
        return post_event(e, EVENT_NO_MEMORY);
    }
    vector_free(&module->ancestors);
    module->ancestors = ancestors;
    FOR_EACH(ancestor, &ancestors) (*ancestor)->is_beside_another |= module->parents.count > 1;
    FOR_EACH_ENTRY(entry, &module->procedures) review_name(e, entry->pointer);
}

Status set_parents(Engine *e, Module *module, Modules parents) {
    FOR_EACH(parent, &parents) {
        if (is_among(&(*parent)->ancestors, module))
            return permission_error(e, "inherit", "module", (*parent)->name);
        (*parent)->is_parent = true;
    }
    vector_free(&module->parents);
    module->parents = parents;
    module->syntax.parent = &parents.items[0]->syntax;
    if (!module->is_parent) {
        renew_ancestors(e, module);
        return SUCCEEDED;
    }
    FOR_EACH(other, &e->database->modules) {
        if (is_among(&(*other)->ancestors, module)) renew_ancestors(e, *other);
    }
    return SUCCEEDED;
}
