// address.h: between C's addresses of sockets and Unix.sockaddr, which is
//   ADDR_UNIX of string | ADDR_INET of inet_addr * int
// An inet_addr is a string of the address's 4 or 16 bytes.
#ifndef RUNTIME_UNIX_ADDRESS_H
#define RUNTIME_UNIX_ADDRESS_H

#include "runtime/unix/unix.h"

#if !defined(__wasi__)

#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/un.h>

typedef struct {
    union {
        struct sockaddr any;
        struct sockaddr_un local;
        struct sockaddr_in inet;
        struct sockaddr_in6 inet6;
    } as;
    socklen_t length;
} SocketAddress;

// For a system call to fill in.
#define EMPTY_SOCKET_ADDRESS ((SocketAddress){.length = sizeof((SocketAddress *)0)->as})

// By the constructors of Unix.socket_domain and Unix.socket_type.
static const int socket_domains[] = {PF_UNIX, PF_INET, PF_INET6};
static const int socket_types[] = {SOCK_STREAM, SOCK_DGRAM, SOCK_RAW, SOCK_SEQPACKET};

// Gives 0, or an error number.
int fecho_unix_read_address(value sockaddr, SocketAddress *address);

// False for a family that Unix does not know. `part` points to `fields` and `address`.
bool fecho_unix_describe_address(const SocketAddress *address, Part fields[2], Part *part);

// Or fails with EAFNOSUPPORT.
value fecho_unix_make_address(const SocketAddress *address);

#endif

#endif
