#include "harness.h"

FUZZ_WITH("tests/fuzz/format.pl")
