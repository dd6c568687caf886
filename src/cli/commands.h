// commands.h: what each command does.
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "base/arena.h"

// Carries out a command line, and gives the exit status unless it has become the user's program.
// `a` lasts as long as the process.
int commands_main(Arena *a, int argc, char **argv);

#endif
