// socketaddr.h: between the addresses of sockets in C and in the Unix module.
#ifndef CAML_SOCKETADDR_H
#define CAML_SOCKETADDR_H

#include "mlvalues.h"

#include <arpa/inet.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/types.h>
#include <sys/un.h>

union sock_addr_union {
    struct sockaddr s_gen;
    struct sockaddr_un s_unix;
    struct sockaddr_in s_inet;
    struct sockaddr_in6 s_inet6;
};

typedef socklen_t socklen_param_type;

#define GET_INET_ADDR(v) (*(struct in_addr *)Op_val(v))
#define GET_INET6_ADDR(v) (*(struct in6_addr *)Op_val(v))

// Their names in OCaml 4.
#define get_sockaddr caml_unix_get_sockaddr
#define alloc_sockaddr caml_unix_alloc_sockaddr
#define alloc_inet_addr caml_unix_alloc_inet_addr
#define alloc_inet6_addr caml_unix_alloc_inet6_addr

CAML_BEGIN_DECLARATIONS

void caml_unix_get_sockaddr(value sockaddr, union sock_addr_union *address,
                            socklen_param_type *length);

// For a family that Unix does not know, it closes `fd` unless that is -1, and raises.
value caml_unix_alloc_sockaddr(const union sock_addr_union *address, socklen_param_type length,
                               int fd);

value caml_unix_alloc_inet_addr(const struct in_addr *address);
value caml_unix_alloc_inet6_addr(const struct in6_addr *address);

CAML_END_DECLARATIONS

#endif
