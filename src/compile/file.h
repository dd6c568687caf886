// file.h: paths, and whole files. A function that fails leaves the reason in errno.
#ifndef COMPILE_FILE_H
#define COMPILE_FILE_H

#include "base/vec.h"

const char *file_base_name(const char *path);
const char *file_extension(const char *path); // With its dot, or "".
char *file_without_extension(Arena *a, const char *path);
char *file_folder(Arena *a, const char *path); // With a final slash, or "" for the current one.
char *file_join(Arena *a, const char *folder, const char *name);
char *file_module_name(Arena *a, const char *path); // That a file of that name defines.

// With no link, . or .. in it. NULL if there is no such file.
const char *file_resolve(Arena *a, const char *path);

bool file_is_regular(const char *path);
bool file_exists(const char *path); // As anything but a folder.
bool file_is_folder(const char *path);
bool file_is_same(const char *path, const char *other);

// Adds the names of what a folder holds, but for . and .., in the order of strcmp.
bool file_list_folder(Arena *a, const char *path, StringVec *names);

// Removes a folder, and the files in it.
void file_remove_folder(const char *path);

// A file of more than this is refused with EFBIG.
enum { FILE_MAX_BYTES = 1 << 30 };
bool file_read(Arena *a, const char *path, Str *bytes); // Adds a final NUL.
bool file_read_descriptor(Arena *a, int fd, Str *bytes);

// Replaces the file in one step: a reader sees the old contents or the new, and no trace is left by
// a failure or an interrupt. A device or pipe is written in place.
bool file_write(const char *path, Str bytes, bool is_executable);
bool file_append(const char *path, Str bytes); // To a file that exists.

#endif
