/* Code as text, for vm_list/1. */
#pragma once

#include "compiler/assembler.h"
#include "io/stream.h"

Status list_assembly(const Assembler *assembler, Label start, Stream *stream);
