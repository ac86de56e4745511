#include "harness.h"

FUZZ_WITH("tests/fuzz/reader.pl")
