/* The built-ins of lib/system, which load on first use. Until then the module system may have an
   undefined entry for each, with the flag PROCEDURE_PROMISED and the `file` that exports it. */
#pragma once

#include "database/dictionary.h"

/* Makes all those entries, unless that has been done. */
Status make_promises(Engine *e);

/* Fails if no such file exports the name, whether or not it has been loaded. */
Status promised_procedure(Engine *e, Cell functor, Procedure **procedure);
