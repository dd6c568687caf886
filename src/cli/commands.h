// commands.h: what each command does.
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

// Carries out a command line, and gives the exit status unless it has become the user's program.
int commands_main(int argc, char **argv);

#endif
