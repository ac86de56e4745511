/* Moving bytes between a stream's buffer and its device. */
#pragma once

#include "io/stream.h"

/* The device of a stream with a descriptor. */
Transfer transfer_descriptor;

/* That of a stream on a memory file; and one that writes there after moving on what follows. */
Transfer transfer_memory;
Transfer insert_into_memory;

/* As lseek(2) does, and as ftruncate(2) does at the device's offset. */
int64_t seek_device(Stream *stream, int64_t offset, int origin);
bool cut_device(Stream *stream);

/* Whether reading would not have to wait, within so many milliseconds. */
bool stream_is_ready(const Stream *stream, int patience);

/* One try, which waits for at most `patience` seconds, or until a signal is pending. */
ptrdiff_t try_transfer(Stream *stream, char *bytes, size_t size, double patience);

/* Goes on through any signal that does not raise. Sets the stream's error if it returns -1. */
ptrdiff_t transfer(Stream *stream, char *bytes, size_t size, double patience);
