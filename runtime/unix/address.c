#include "runtime/unix/address.h"

#include <arpa/inet.h>
#include <netinet/in.h>
#include <sys/socket.h>

value fecho_unix_parse_inet(value text) {
    struct in6_addr bytes;
    if (inet_pton(AF_INET, unix_name(text), &bytes) > 0)
        return fecho_make_bytes(&bytes, sizeof(struct in_addr), KEEP_NOTHING);
    if (inet_pton(AF_INET6, unix_name(text), &bytes) > 0)
        return fecho_make_bytes(&bytes, sizeof bytes, KEEP_NOTHING);
    return unix_failure(EINVAL);
}

value fecho_unix_print_inet(value inet) {
    char text[INET6_ADDRSTRLEN];
    int family = value_string_length(inet) == sizeof(struct in6_addr) ? AF_INET6 : AF_INET;
    return unix_text(inet_ntop(family, value_bytes(inet), text, sizeof text));
}

#if !defined(__wasi__)

#define LOCAL_PATH_OFFSET offsetof(struct sockaddr_un, sun_path)

// On Linux a name that starts with a zero byte is in no folder, and may hold any bytes.
static int read_local_address(value path, SocketAddress *address) {
    size_t length = value_string_length(path);
    if (length >= sizeof address->as.local.sun_path) return ENAMETOOLONG;
    if (value_bytes(path)[0] != '\0' && !string_is_c_safe(path)) return ENOENT;
    address->as.local.sun_family = AF_UNIX;
    memcpy(address->as.local.sun_path, value_bytes(path), length);
    address->length = (socklen_t)(LOCAL_PATH_OFFSET + length);
    return 0;
}

int fecho_unix_read_address(value sockaddr, SocketAddress *address) {
    memset(address, 0, sizeof *address);
    value name = value_fields(sockaddr)[0];
    if (value_tag(sockaddr) == 0) return read_local_address(name, address);
    uint16_t port = htons((uint16_t)unix_int(value_fields(sockaddr)[1]));
    if (value_string_length(name) == sizeof(struct in6_addr)) {
        address->as.inet6.sin6_family = AF_INET6;
        address->as.inet6.sin6_port = port;
        memcpy(&address->as.inet6.sin6_addr, value_bytes(name), sizeof(struct in6_addr));
        address->length = sizeof address->as.inet6;
    } else {
        address->as.inet.sin_family = AF_INET;
        address->as.inet.sin_port = port;
        memcpy(&address->as.inet.sin_addr, value_bytes(name), sizeof(struct in_addr));
        address->length = sizeof address->as.inet;
    }
    return 0;
}

static Part local_path(const SocketAddress *address) {
    const char *path = address->as.local.sun_path;
    if (address->length <= LOCAL_PATH_OFFSET) return part_text("");
    size_t room = size_min(address->length - LOCAL_PATH_OFFSET, sizeof address->as.local.sun_path);
    return part_bytes(path, path[0] == '\0' ? room : strnlen(path, room));
}

bool fecho_unix_describe_address(const SocketAddress *address, Part fields[2], Part *part) {
    // A datagram from a socket with no name comes with no address at all.
    int family = address->length < LOCAL_PATH_OFFSET ? AF_UNIX : address->as.any.sa_family;
    switch (family) {
    case AF_UNIX:
        fields[0] = local_path(address);
        *part = part_block(0, fields, 1);
        return true;
    case AF_INET:
        fields[0] = part_bytes(&address->as.inet.sin_addr, sizeof(struct in_addr));
        fields[1] = part_int(ntohs(address->as.inet.sin_port));
        break;
    case AF_INET6:
        fields[0] = part_bytes(&address->as.inet6.sin6_addr, sizeof(struct in6_addr));
        fields[1] = part_int(ntohs(address->as.inet6.sin6_port));
        break;
    default: return false;
    }
    *part = part_block(1, fields, 2);
    return true;
}

value fecho_unix_make_address(const SocketAddress *address) {
    Part fields[2], part;
    if (!fecho_unix_describe_address(address, fields, &part)) return unix_failure(EAFNOSUPPORT);
    return fecho_unix_build(part);
}

#endif
