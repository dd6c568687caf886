// input.h: reads the toplevel's phrases, with line editing where libedit is installed.
#ifndef REPL_INPUT_H
#define REPL_INPUT_H

#include "repl/image.h"

typedef struct Input Input;

// Also takes over Ctrl-C, which drops the phrase being typed or stops the one that is running.
Input *input_new(Arena *a, Image *image);
bool input_is_terminal(const Input *in);

// The text up to and with the next `;;`, valid until the next call. False once there is no more.
bool input_read_phrase(Input *in, Str *phrase);

#endif
