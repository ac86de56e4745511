/* Moving bytes between a stream's buffer and its device. */
#pragma once

#include "io/stream.h"

/* The device of a stream with a descriptor. */
Transfer transfer_descriptor;

/* Writes to a regular file, open both ways, after moving on what follows its offset. */
Transfer insert_into_file;

/* One try, which waits for at most `patience` seconds, or until a signal is pending. */
ptrdiff_t try_transfer(Stream *stream, char *bytes, size_t size, double patience);

/* Goes on through any signal that does not raise. Sets the stream's error if it returns -1. */
ptrdiff_t transfer(Stream *stream, char *bytes, size_t size, double patience);
