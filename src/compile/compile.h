// compile.h: the compiler as a library. A call starts no process, writes no file or stream, reads
// no environment variable and never exits. Calls share nothing, so threads may make them at once.
//
// The caller's stack must suit the nesting of its programs: src/cli/main.c provides for the worst.
#ifndef COMPILE_COMPILE_H
#define COMPILE_COMPILE_H

#include "base/realm.h"
#include "compile/project.h"

typedef struct {
    bool succeeded;
    RealmFault fault; // Other than REALM_NO_FAULT if the compiler, not the program, was at fault.
    Str output;
    Str messages; // All that the listener was given: diagnostics, any report, any timings.
    bool is_optimised;
    StringVec units; // The names of the user's that are in the program, in order.
    DependencyVec dependencies;
    StringVec runner_options; // See Emission.
    Realm *realm;             // Owns the rest.
} CompileResult;

CompileResult compile(const Request *request);
void compile_release(CompileResult *result);

#endif
