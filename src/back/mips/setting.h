// setting.h: the sizes of the heap and the stack, which a program in SPIM cannot look up itself.
#ifndef BACK_MIPS_SETTING_H
#define BACK_MIPS_SETTING_H

#include <stddef.h>

// The size that an environment variable such as FECHO_HEAP gives, brought within what SPIM can do.
size_t mips_setting(const char *variable, size_t by_default);

#endif
