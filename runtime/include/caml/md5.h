// md5.h: the digests of the Digest module.
#ifndef CAML_MD5_H
#define CAML_MD5_H

#include "mlvalues.h"

CAML_BEGIN_DECLARATIONS

struct MD5Context {
    uint32_t state[4];
    uint64_t length;
    unsigned char block[64];
};

void caml_MD5Init(struct MD5Context *context);
void caml_MD5Update(struct MD5Context *context, const unsigned char *bytes, uintnat length);
void caml_MD5Final(unsigned char digest[16], struct MD5Context *context);

void caml_md5_block(unsigned char digest[16], const void *bytes, uintnat length);

CAML_END_DECLARATIONS

#endif
