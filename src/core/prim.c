#include "core/prim.h"

#define AS_INFO(id, ...) [PRIM_##id] = {__VA_ARGS__},
const PrimInfo prim_info[] = {BASIC_PRIMS(AS_INFO) GENERIC_PRIMS(AS_INFO)};
