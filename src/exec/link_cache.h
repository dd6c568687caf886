// link_cache.h: the objects of programs that have been linked, by a digest of all that went in.
// Any failure only means that a program is compiled again.
#ifndef EXEC_LINK_CACHE_H
#define EXEC_LINK_CACHE_H

#include "compile/request.h"
#include "exec/setup.h"

// The path of an entry, or NULL if this link is not to be cached. The others then do nothing.
const char *link_cache_entry(Arena *a, const Setup *setup, const Request *request,
                             Str units_digest);

// Gives a file of the workspace, or NULL.
const char *link_cache_fetch(Workspace *w, const char *entry);

void link_cache_store(Arena *a, const char *entry, const char *object);

#endif
