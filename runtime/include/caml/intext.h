// intext.h: marshalling from C, and of custom blocks.
#ifndef CAML_INTEXT_H
#define CAML_INTEXT_H

#include "mlvalues.h"

CAML_BEGIN_DECLARATIONS

// `flags` is a list of Marshal.extern_flags. The first gives memory from malloc; the second gives
// the length, and raises Failure if it is more than `room`.
void caml_output_value_to_malloc(value v, value flags, char **message, intnat *length);
intnat caml_output_value_to_block(value v, value flags, char *message, intnat room);

value caml_input_value_from_block(const char *message, intnat length);
value caml_input_val_from_string(value string, intnat start);
value caml_input_value_from_malloc(char *memory, intnat start); // Frees the memory.

// For `serialize`. The number in a name is the size of an item in bytes.
void caml_serialize_int_1(int number);
void caml_serialize_int_2(int number);
void caml_serialize_int_4(int32_t number);
void caml_serialize_int_8(int64_t number);
void caml_serialize_float_4(float number);
void caml_serialize_float_8(double number);
void caml_serialize_block_1(const void *items, intnat count);
void caml_serialize_block_2(const void *items, intnat count);
void caml_serialize_block_4(const void *items, intnat count);
void caml_serialize_block_8(const void *items, intnat count);
void caml_serialize_block_float_8(const void *items, intnat count);

// For `deserialize`.
int caml_deserialize_uint_1(void);
int caml_deserialize_sint_1(void);
int caml_deserialize_uint_2(void);
int caml_deserialize_sint_2(void);
uint32_t caml_deserialize_uint_4(void);
int32_t caml_deserialize_sint_4(void);
uint64_t caml_deserialize_uint_8(void);
int64_t caml_deserialize_sint_8(void);
float caml_deserialize_float_4(void);
double caml_deserialize_float_8(void);
void caml_deserialize_block_1(void *items, intnat count);
void caml_deserialize_block_2(void *items, intnat count);
void caml_deserialize_block_4(void *items, intnat count);
void caml_deserialize_block_8(void *items, intnat count);
void caml_deserialize_block_float_8(void *items, intnat count);
CAMLnoret void caml_deserialize_error(const char *message); // Unmarshalling raises Failure.

CAML_END_DECLARATIONS

#endif
