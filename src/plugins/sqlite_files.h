/* An SQLite VFS. It reads and writes through SQLite's own, and locks the same bytes for the same
   purposes, but with the locks of sqlite_descriptors.h. */
#pragma once

/* What a read gives when a writer has overtaken an unguarded reader; see sqlite_index.h. */
#define READ_OVERTAKEN SQLITE_IOERR_VNODE

/* The name under which the VFS is registered. It is not made the host's default. */
const char *files_name(void);
