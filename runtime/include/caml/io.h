// io.h: channels. C and OCaml may use one in turn: they share its buffer.
#ifndef CAML_IO_H
#define CAML_IO_H

#include "mlvalues.h"

typedef int64_t file_offset;

// All but the descriptor is private. The address lasts for as long as the OCaml channel does.
struct channel {
    int fd;
    int is_owned_by_c;
    value record;
    struct channel *next;
};

#define Channel(v) caml_channel_of_value(v)
#define Lock(channel) ((void)(channel))
#define Unlock(channel) ((void)(channel))
#define Unlock_exn() ((void)0)
#define Val_file_offset(offset) caml_copy_int64(offset)
#define File_offset_val(v) ((file_offset)Int64_val(v))

CAML_BEGIN_DECLARATIONS

struct channel *caml_channel_of_value(value channel);
value caml_channel_descriptor(value channel);

// Output to a channel that C has opened is not buffered.
struct channel *caml_open_descriptor_in(int fd);
struct channel *caml_open_descriptor_out(int fd);
value caml_alloc_channel(struct channel *channel);
void caml_close_channel(struct channel *channel); // Without flushing.

int caml_channel_binary_mode(struct channel *channel);
file_offset caml_channel_size(struct channel *channel);
file_offset caml_pos_in(struct channel *channel);
file_offset caml_pos_out(struct channel *channel);
void caml_seek_in(struct channel *channel, file_offset position);
void caml_seek_out(struct channel *channel, file_offset position);

// A word is four bytes, big-endian. A block's function gives how many bytes it moved.
void caml_flush(struct channel *channel);
int caml_flush_partial(struct channel *channel); // Gives whether nothing is left.
void caml_putch(struct channel *channel, int byte);
void caml_putword(struct channel *channel, uint32_t word);
int caml_putblock(struct channel *channel, const char *bytes, intnat length);
void caml_really_putblock(struct channel *channel, const char *bytes, intnat length);

// The first two raise End_of_file.
unsigned char caml_getch(struct channel *channel);
uint32_t caml_getword(struct channel *channel);
int caml_getblock(struct channel *channel, char *bytes, intnat length);
intnat caml_really_getblock(struct channel *channel, char *bytes, intnat length);

CAML_END_DECLARATIONS

#endif
