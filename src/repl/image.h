// image.h: what the toplevel has loaded into the abstract machine.
//
// Each phrase, and each unit that a phrase comes to need, is compiled as a program of its own. What
// it defines goes into cells, which later ones take as globals.
#ifndef REPL_IMAGE_H
#define REPL_IMAGE_H

#include "typing/types/typer.h"
#include "vm/engine.h"

typedef struct Compilation Compilation;
typedef struct Image Image;

Image *image_new(Compilation *c, const char *executable); // Starts the machine.

// False after reporting an error. What a phrase raised stays alive until the next one runs.
bool image_run_phrase(Image *image, const Unit *toplevel, const TypedStructure *phrase,
                      Outcome *outcome);

// The value at `address`, or 0 if that has not been loaded. It moves when the machine next runs.
uint64_t image_value(const Image *image, const Address *address);

// The same for a value of the library, which `loads` first if need be.
uint64_t image_library_value(Image *image, const char *module, const char *name, bool loads);

// Writes out what the program has printed so far.
void image_flush_output(Image *image);

#endif
