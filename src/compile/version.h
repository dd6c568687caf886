// version.h: the release's number, which the Makefile reads too.
#ifndef COMPILE_VERSION_H
#define COMPILE_VERSION_H

#define FECHO_VERSION "0.1.0"

#endif
