// runtime_files.h: reads the sources of the runtime, for a back end that pastes them in.
#ifndef COMPILE_RUNTIME_FILES_H
#define COMPILE_RUNTIME_FILES_H

#include "back/emission.h"

// Adds all that lie below a folder of `home`, by name. False after reporting an error.
bool runtime_files_read(Arena *a, Diag *diag, const char *home, const char *folder,
                        RuntimeFiles *files);

#endif
