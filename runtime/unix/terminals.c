// terminals.c: between C's termios and Unix.terminal_io.
#include "runtime/unix/unix.h"

#if !defined(__wasi__)

#include <termios.h>

typedef enum {
    TERMINAL_FLAG,
    TERMINAL_CHARACTER,
    TERMINAL_OUTPUT_SPEED,
    TERMINAL_INPUT_SPEED,
    TERMINAL_CHARACTER_BITS,
    TERMINAL_STOP_BITS,
} TerminalFieldKind;

typedef struct {
    TerminalFieldKind kind;
    uint8_t offset; // Of a flag's word, or of a character.
    tcflag_t mask;
} TerminalField;

// In the order of the record.
// clang-format off
#define FLAG_IN(word, mask) {TERMINAL_FLAG, offsetof(struct termios, c_##word##flag), mask}
#define CHARACTER_AT(index) {TERMINAL_CHARACTER, offsetof(struct termios, c_cc) + (index), 0}
static const TerminalField terminal_fields[] = {
    FLAG_IN(i, IGNBRK), FLAG_IN(i, BRKINT), FLAG_IN(i, IGNPAR), FLAG_IN(i, PARMRK),
    FLAG_IN(i, INPCK),  FLAG_IN(i, ISTRIP), FLAG_IN(i, INLCR),  FLAG_IN(i, IGNCR),
    FLAG_IN(i, ICRNL),  FLAG_IN(i, IXON),   FLAG_IN(i, IXOFF),  FLAG_IN(o, OPOST),
    {.kind = TERMINAL_OUTPUT_SPEED},    {.kind = TERMINAL_INPUT_SPEED},
    {.kind = TERMINAL_CHARACTER_BITS},  {.kind = TERMINAL_STOP_BITS},
    FLAG_IN(c, CREAD),  FLAG_IN(c, PARENB), FLAG_IN(c, PARODD), FLAG_IN(c, HUPCL),
    FLAG_IN(c, CLOCAL), FLAG_IN(l, ISIG),   FLAG_IN(l, ICANON), FLAG_IN(l, NOFLSH),
    FLAG_IN(l, ECHO),   FLAG_IN(l, ECHOE),  FLAG_IN(l, ECHOK),  FLAG_IN(l, ECHONL),
    CHARACTER_AT(VINTR),  CHARACTER_AT(VQUIT), CHARACTER_AT(VERASE), CHARACTER_AT(VKILL),
    CHARACTER_AT(VEOF),   CHARACTER_AT(VEOL),  CHARACTER_AT(VMIN),   CHARACTER_AT(VTIME),
    CHARACTER_AT(VSTART), CHARACTER_AT(VSTOP),
};

#define COMMON_SPEEDS(X)                                                                           \
    X(0) X(50) X(75) X(110) X(134) X(150) X(200) X(300) X(600) X(1200) X(1800) X(2400) X(4800)     \
    X(9600) X(19200) X(38400) X(57600) X(115200) X(230400)
#if defined(B4000000)
#define SPEEDS(X)                                                                                  \
    COMMON_SPEEDS(X) X(460800) X(500000) X(576000) X(921600) X(1000000) X(1152000) X(1500000)      \
    X(2000000) X(2500000) X(3000000) X(3500000) X(4000000)
#else
#define SPEEDS(X) COMMON_SPEEDS(X)
#endif
#define AS_BAUDS(bauds) bauds,
#define AS_SPEED_CODE(bauds) B##bauds,
// clang-format on

static const int speed_bauds[] = {SPEEDS(AS_BAUDS)};
static const int speed_codes[] = {SPEEDS(AS_SPEED_CODE)};
static const int character_sizes[] = {CS5, CS6, CS7, CS8};

enum {
    TERMINAL_FIELD_COUNT = sizeof terminal_fields / sizeof *terminal_fields,
    LEAST_CHARACTER_BITS = 5,
    MOST_CHARACTER_BITS = 8,
    USUAL_BAUDS = 9600,
};

static int bauds_of_speed(speed_t code) {
    int position = UNIX_POSITION((int)code, speed_codes, -1);
    return position < 0 ? USUAL_BAUDS : speed_bauds[position];
}

static int terminal_field_get(const struct termios *state, TerminalField field) {
    const void *place = (const char *)state + field.offset;
    switch (field.kind) {
    case TERMINAL_FLAG: return (*(const tcflag_t *)place & field.mask) != 0;
    case TERMINAL_CHARACTER: return *(const cc_t *)place;
    case TERMINAL_OUTPUT_SPEED: return bauds_of_speed(cfgetospeed(state));
    case TERMINAL_INPUT_SPEED: return bauds_of_speed(cfgetispeed(state));
    case TERMINAL_CHARACTER_BITS:
        return LEAST_CHARACTER_BITS +
               UNIX_POSITION((int)(state->c_cflag & CSIZE), character_sizes, 0);
    case TERMINAL_STOP_BITS: break;
    }
    return state->c_cflag & CSTOPB ? 2 : 1;
}

static void replace_flags(tcflag_t *word, tcflag_t mask, tcflag_t bits) {
    *word = (*word & ~mask) | bits;
}

// False if the field cannot hold that number.
static bool terminal_field_set(struct termios *state, TerminalField field, int number) {
    void *place = (char *)state + field.offset;
    int speed = UNIX_POSITION(number, speed_bauds, -1);
    switch (field.kind) {
    case TERMINAL_FLAG: replace_flags(place, field.mask, number ? field.mask : 0); return true;
    case TERMINAL_CHARACTER: *(cc_t *)place = (cc_t)number; return true;
    case TERMINAL_OUTPUT_SPEED: return speed >= 0 && !cfsetospeed(state, speed_codes[speed]);
    case TERMINAL_INPUT_SPEED: return speed >= 0 && !cfsetispeed(state, speed_codes[speed]);
    case TERMINAL_CHARACTER_BITS:
        if (number < LEAST_CHARACTER_BITS || number > MOST_CHARACTER_BITS) return false;
        replace_flags(&state->c_cflag, CSIZE, character_sizes[number - LEAST_CHARACTER_BITS]);
        return true;
    case TERMINAL_STOP_BITS: break;
    }
    replace_flags(&state->c_cflag, CSTOPB, number == 2 ? CSTOPB : 0);
    return number == 1 || number == 2;
}

value fecho_unix_tcgetattr(value fd) {
    struct termios state;
    if (tcgetattr(unix_int(fd), &state) != 0) return unix_failure(errno);
    Part fields[TERMINAL_FIELD_COUNT];
    for (size_t i = 0; i < TERMINAL_FIELD_COUNT; i++)
        fields[i] = part_int(terminal_field_get(&state, terminal_fields[i]));
    return fecho_unix_build(part_block(0, fields, TERMINAL_FIELD_COUNT));
}

// What the record does not describe stays as it is.
value fecho_unix_tcsetattr(value fd, value when, value record) {
    static const int moments[] = {TCSANOW, TCSADRAIN, TCSAFLUSH};
    struct termios state;
    if (tcgetattr(unix_int(fd), &state) != 0) return unix_failure(errno);
    for (size_t i = 0; i < TERMINAL_FIELD_COUNT; i++)
        if (!terminal_field_set(&state, terminal_fields[i], unix_int(value_fields(record)[i])))
            return unix_failure(EINVAL);
    return unix_status(tcsetattr(unix_int(fd), moments[value_to_size(when)], &state));
}

value fecho_unix_tcsendbreak(value fd, value duration) {
    return unix_status(tcsendbreak(unix_int(fd), unix_int(duration)));
}

value fecho_unix_tcdrain(value fd) { return unix_status(tcdrain(unix_int(fd))); }

value fecho_unix_tcflush(value fd, value queue) {
    static const int queues[] = {TCIFLUSH, TCOFLUSH, TCIOFLUSH};
    return unix_status(tcflush(unix_int(fd), queues[value_to_size(queue)]));
}

value fecho_unix_tcflow(value fd, value action) {
    static const int actions[] = {TCOOFF, TCOON, TCIOFF, TCION};
    return unix_status(tcflow(unix_int(fd), actions[value_to_size(action)]));
}

#endif
