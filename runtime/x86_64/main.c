// main.c: by itself in the library, so that a user's own `main` can take its place.
#include "runtime/target.h"

int main(int argc, char **argv) { return fecho_run_main(argc, argv); }
