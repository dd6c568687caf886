// cache_folder.h: the folders of $XDG_CACHE_HOME/fecho.
#ifndef TOOLCHAIN_CACHE_FOLDER_H
#define TOOLCHAIN_CACHE_FOLDER_H

#include "base/text.h"

bool cache_is_on(void); // Unless FECHO_CACHE is `off`.

// The path of one, or NULL with the reason in errno.
const char *cache_folder(Arena *a, const char *name);
const char *cache_make_folder(Arena *a, const char *name);

// Whether this is a plain file that nobody else can have had a hand in.
bool cache_is_own_file(int fd);

// Removes the files that were used least recently, until the rest are few and small enough.
void cache_evict(Arena *a, const char *path);

// Each adds text that changes whenever the file does, or any file below the folder.
void cache_add_file_identity(Text *key, const char *path);
void cache_add_tree_identity(Text *key, const char *folder);

#endif
