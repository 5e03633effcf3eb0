// Helpers that create, write and flush files.
#ifndef BASE_FILE_H
#define BASE_FILE_H

#include "base/buffer.h"

/// Creates a file of a new name in $TMPDIR or /tmp. The caller unlinks it.
RdlStatus file_create_temporary(int *fd, Buffer *path);

/// Writes all the bytes, or returns false with errno set.
bool file_write(int fd, Span bytes);

/// Makes the name of a new file survive a power cut, as far as the file system allows.
void file_sync_folder_of(const char *path);

#endif
