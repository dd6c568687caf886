// bundle.h: pastes the runtime's sources together.
#ifndef BACK_C_BUNDLE_H
#define BACK_C_BUNDLE_H

#include "back/emission.h"

// Adds `client` with each `#include "runtime/..."` replaced by that file, and then every source
// file that defines a `fecho_` name which what is added so far uses. All of those become static.
void bundle_with_runtime(Text *out, const char *client, RuntimeFiles runtime);

#endif
