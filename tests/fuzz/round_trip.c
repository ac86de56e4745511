#include "harness.h"

FUZZ_WITH("tests/fuzz/round_trip.pl")
