/* What a name means in a module.

   Code never holds the procedure that it calls, but the calling module's own entry for the name.
   The first call links that entry to its meaning, whose `start` it then shares. So a new definition
   or import only has to unlink the entries that it affects, and even a clause that is running sees
   it. Only code that has a built-in in line is made again. */
#pragma once

#include "database/dictionary.h"

/* What a call in the module would reach, or NULL. */
Procedure *visible_procedure(const Module *module, Cell functor);

/* Gives the entry its `meaning`, if it has one, and returns that. */
Procedure *link_name(Engine *e, Procedure *name);

/* Unlinks the entry if it has come to mean something else. */
void review_name(Engine *e, Procedure *name);

/* The `function` of a name that does not mean a routine that can be called in line. */
RoutineFunction not_in_line;

/* Has the code of `inliner` discarded when the name comes to mean something else. */
bool note_inliner(Procedure *name, const Procedure *inliner);

/* For a defined procedure, and all the names that mean it. */
void set_start(Engine *e, Procedure *procedure, const Word *start);

/* Marks the module's own entry as defined, if a program may do so. */
Status define_procedure(Engine *e, Module *module, Cell functor, Procedure **procedure);

/* Erases the clauses, and forgets the declarations. */
void undefine_procedure(Engine *e, Procedure *procedure);

Status import_procedure(Engine *e, Module *module, Procedure *original);

/* Empties it. Its entries stay, since code that is still running may hold them. */
void destroy_module(Engine *e, Module *module);

/* After a change to `meta_arguments` or to PROCEDURE_TRANSPARENT. */
void note_use_of_context(Engine *e, Procedure *procedure);
