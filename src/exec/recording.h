// recording.h: runs the real compiler, and then adds records to what it wrote.
// Each gives the exit status.
#ifndef EXEC_RECORDING_H
#define EXEC_RECORDING_H

#include "exec/real_tool.h"

int recording_compile(const ToolCall *call, StringVec arguments);
int recording_pack(const ToolCall *call, StringVec arguments);

#endif
