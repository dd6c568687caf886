// channels.c: <caml/io.h>. A channel is a record of stdlib.ml, on which these functions work in
// place. None of them collects, unless it raises.
#include "runtime/stubs/stubs.h"

#include "runtime/include/caml/io.h"
#include "runtime/include/caml/sys.h"

#include <errno.h>
#include <unistd.h>

// The fields of in_channel and out_channel.
enum { CHANNEL_FD, CHANNEL_ID, CHANNEL_BUFFER };
enum { INPUT_NEXT = CHANNEL_BUFFER + 1, INPUT_LIMIT, INPUT_POSITION, INPUT_FIELDS };
enum {
    OUTPUT_USED = CHANNEL_BUFFER + 1,
    OUTPUT_CAPACITY,
    OUTPUT_POSITION,
    OUTPUT_IS_BUFFERED,
    OUTPUT_FIELDS
};

enum { CLOSED_FD = -1, INPUT_BUFFER_BYTES = 65536 };

typedef struct {
    HeapClient client;
    struct channel *first;
    int64_t opened;
} Channels;

static Channels channels; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

// Handles

static void scan_channels(RootVisitor *visit, bool is_minor) {
    for (struct channel *c = channels.first; c; c = c->next)
        if (is_minor || c->is_owned_by_c) visit(&c->record);
}

static void scan_channels_of_ocaml(RootVisitor *visit) {
    for (struct channel *c = channels.first; c; c = c->next)
        if (!c->is_owned_by_c) visit(&c->record);
}

static void free_dead_channels(void) {
    for (struct channel **link = &channels.first; *link;) {
        struct channel *c = *link;
        if (fecho_heap_is_marked(c->record)) {
            link = &c->next;
        } else {
            *link = c->next;
            free(c);
        }
    }
}

static struct channel *add_channel(value record) {
    if (!channels.client.scan) {
        channels.client = (HeapClient){.scan = scan_channels,
                                       .scan_weak = scan_channels_of_ocaml,
                                       .after_marking = free_dead_channels};
        fecho_heap_add_client(&channels.client);
    }
    struct channel *c = caml_stat_alloc(sizeof *c);
    *c = (struct channel){.record = record, .next = channels.first};
    return channels.first = c;
}

static int64_t channel_number(const struct channel *c, size_t field) {
    return value_to_int(value_fields(c->record)[field]);
}
static void set_channel_number(const struct channel *c, size_t field, int64_t number) {
    value_fields(c->record)[field] = value_of_int(number);
}
static void add_to_channel_number(const struct channel *c, size_t field, int64_t amount) {
    set_channel_number(c, field, channel_number(c, field) + amount);
}
static char *channel_buffer(const struct channel *c) {
    return value_bytes(value_fields(c->record)[CHANNEL_BUFFER]);
}

// OCaml code may have closed it since C last looked.
static int channel_fd(struct channel *c) { return c->fd = (int)channel_number(c, CHANNEL_FD); }

struct channel *caml_channel_of_value(value channel) {
    struct channel *c = channels.first;
    while (c && c->record != channel) c = c->next;
    if (!c) c = add_channel(channel);
    channel_fd(c);
    return c;
}

static int64_t result_or_sys_error(int64_t result) {
    if (result < 0) caml_sys_io_error(NO_ARG);
    return result;
}

value caml_channel_descriptor(value channel) {
    errno = EBADF;
    return value_of_int(result_or_sys_error(value_to_int(value_fields(channel)[CHANNEL_FD])));
}

// Opening and closing

static void set_channel_buffer(const struct channel *c, size_t length) {
    size_t words = length / WORD_BYTES + 1;
    value bytes = caml_alloc_shr(words, TAG_STRING);
    value_fields(bytes)[words - 1] = 0;
    value_bytes(bytes)[words * WORD_BYTES - 1] = (char)(words * WORD_BYTES - 1 - length);
    value_fields(c->record)[CHANNEL_BUFFER] = bytes;
}

// The library numbers its own channels from 0 up.
static struct channel *open_channel(int fd, size_t fields, size_t position_field) {
    struct channel *c = add_channel(caml_alloc_shr(fields, TAG_OBJECT));
    c->is_owned_by_c = true;
    set_channel_number(c, CHANNEL_FD, c->fd = fd);
    set_channel_number(c, CHANNEL_ID, -++channels.opened);
    set_channel_number(c, position_field, lseek(fd, 0, SEEK_CUR));
    set_channel_buffer(c, 0);
    return c;
}

struct channel *caml_open_descriptor_in(int fd) {
    return open_channel(fd, INPUT_FIELDS, INPUT_POSITION);
}
struct channel *caml_open_descriptor_out(int fd) {
    return open_channel(fd, OUTPUT_FIELDS, OUTPUT_POSITION);
}

value caml_alloc_channel(struct channel *channel) {
    channel->is_owned_by_c = false;
    return channel->record;
}

// An input channel's next and limit lie where the other kind's used and capacity do.
void caml_close_channel(struct channel *channel) {
    if (channel_fd(channel) != CLOSED_FD) close(channel->fd);
    set_channel_number(channel, CHANNEL_FD, channel->fd = CLOSED_FD);
    set_channel_number(channel, OUTPUT_USED, 0);
    set_channel_number(channel, OUTPUT_CAPACITY, 0);
    channel->is_owned_by_c = false;
}

int caml_channel_binary_mode(struct channel *channel) {
    (void)channel;
    return true;
}

// Output

static size_t write_to_channel(struct channel *c, const char *bytes, size_t length) {
    ssize_t count;
    do count = write(channel_fd(c), bytes, length);
    while (count < 0 && errno == EINTR);
    add_to_channel_number(c, OUTPUT_POSITION, result_or_sys_error(count));
    return (size_t)count;
}

int caml_flush_partial(struct channel *channel) {
    size_t used = (size_t)channel_number(channel, OUTPUT_USED);
    if (used == 0) return true;
    char *buffer = channel_buffer(channel);
    size_t count = write_to_channel(channel, buffer, used);
    memmove(buffer, buffer + count, used - count);
    set_channel_number(channel, OUTPUT_USED, (int64_t)(used - count));
    return count == used;
}

void caml_flush(struct channel *channel) {
    while (!caml_flush_partial(channel)) continue;
}

int caml_putblock(struct channel *channel, const char *bytes, intnat length) {
    size_t count = size_min((size_t)length, INT32_MAX);
    int64_t capacity = channel_number(channel, OUTPUT_CAPACITY);
    if (length >= capacity - channel_number(channel, OUTPUT_USED)) caml_flush(channel);
    if (length >= capacity) return (int)write_to_channel(channel, bytes, count);
    memcpy(channel_buffer(channel) + channel_number(channel, OUTPUT_USED), bytes, count);
    add_to_channel_number(channel, OUTPUT_USED, length);
    return (int)count;
}

void caml_really_putblock(struct channel *channel, const char *bytes, intnat length) {
    for (intnat done = 0; done < length;)
        done += caml_putblock(channel, bytes + done, length - done);
}

void caml_putch(struct channel *channel, int byte) {
    caml_really_putblock(channel, &(char){(char)byte}, 1);
}

void caml_putword(struct channel *channel, uint32_t word) {
    for (int shift = 24; shift >= 0; shift -= 8) caml_putch(channel, (int)(word >> shift));
}

// Input

static int64_t unread_bytes(const struct channel *c) {
    return channel_number(c, INPUT_LIMIT) - channel_number(c, INPUT_NEXT);
}

static void refill_channel(struct channel *c) {
    if (value_string_length(value_fields(c->record)[CHANNEL_BUFFER]) == 0)
        set_channel_buffer(c, INPUT_BUFFER_BYTES);
    ssize_t count;
    do count = read(channel_fd(c), channel_buffer(c), INPUT_BUFFER_BYTES);
    while (count < 0 && errno == EINTR);
    add_to_channel_number(c, INPUT_POSITION, result_or_sys_error(count));
    set_channel_number(c, INPUT_NEXT, 0);
    set_channel_number(c, INPUT_LIMIT, count);
}

int caml_getblock(struct channel *channel, char *bytes, intnat length) {
    if (length > 0 && unread_bytes(channel) == 0) refill_channel(channel);
    size_t count = size_min((size_t)length, (size_t)unread_bytes(channel));
    memcpy(bytes, channel_buffer(channel) + channel_number(channel, INPUT_NEXT), count);
    add_to_channel_number(channel, INPUT_NEXT, (int64_t)count);
    return (int)count;
}

intnat caml_really_getblock(struct channel *channel, char *bytes, intnat length) {
    intnat done = 0;
    for (int count = 1; count > 0 && done < length; done += count)
        count = caml_getblock(channel, bytes + done, length - done);
    return done;
}

unsigned char caml_getch(struct channel *channel) {
    char byte;
    if (caml_getblock(channel, &byte, 1) == 0) caml_raise_end_of_file();
    return (unsigned char)byte;
}

uint32_t caml_getword(struct channel *channel) {
    uint32_t word = 0;
    for (int i = 0; i < 4; i++) word = word << 8 | caml_getch(channel);
    return word;
}

// Positions. A standard channel counts from an origin that only OCaml code knows, so these ask the
// system, and move the channel's own count by as much as the file moves.

static file_offset seek_channel(struct channel *c, file_offset offset, int origin) {
    return result_or_sys_error(lseek(channel_fd(c), (off_t)offset, origin));
}

static void move_channel(struct channel *c, size_t position_field, file_offset position) {
    file_offset before = seek_channel(c, 0, SEEK_CUR);
    add_to_channel_number(c, position_field, seek_channel(c, position, SEEK_SET) - before);
}

// A pipe has no position of its own.
static file_offset file_position(struct channel *c, size_t position_field) {
    file_offset position = lseek(channel_fd(c), 0, SEEK_CUR);
    return position < 0 ? channel_number(c, position_field) : position;
}

file_offset caml_pos_in(struct channel *channel) {
    return file_position(channel, INPUT_POSITION) - unread_bytes(channel);
}
file_offset caml_pos_out(struct channel *channel) {
    return file_position(channel, OUTPUT_POSITION) + channel_number(channel, OUTPUT_USED);
}

void caml_seek_in(struct channel *channel, file_offset position) {
    move_channel(channel, INPUT_POSITION, position);
    set_channel_number(channel, INPUT_NEXT, 0);
    set_channel_number(channel, INPUT_LIMIT, 0);
}

void caml_seek_out(struct channel *channel, file_offset position) {
    caml_flush(channel);
    move_channel(channel, OUTPUT_POSITION, position);
}

file_offset caml_channel_size(struct channel *channel) {
    file_offset position = seek_channel(channel, 0, SEEK_CUR);
    file_offset size = seek_channel(channel, 0, SEEK_END);
    seek_channel(channel, position, SEEK_SET);
    return size;
}
