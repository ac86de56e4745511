#include "harness.h"

FUZZ_WITH("tests/fuzz/json.pl")
