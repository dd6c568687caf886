// names.c: looks up hosts, protocols and services. A search that finds nothing fails with ENOENT.
#include "runtime/unix/address.h"

#if !defined(__wasi__)

#include <netdb.h>
#include <stdlib.h>
#include <unistd.h>

enum { LONGEST_HOST_NAME = 1024, LONGEST_SERVICE_NAME = 64 };

value fecho_unix_gethostname(value unit) {
    (void)unit;
    char name[LONGEST_HOST_NAME + 1] = {0};
    return unix_text(gethostname(name, LONGEST_HOST_NAME) == 0 ? name : NULL);
}

static value host_entry(const struct hostent *host) {
    if (!host) return unix_failure(ENOENT);
    return fecho_unix_build(
        PART_RECORD(part_text(host->h_name), part_strings(host->h_aliases, 0),
                    part_int(UNIX_POSITION(host->h_addrtype, socket_domains, 0)),
                    part_strings(host->h_addr_list, (size_t)host->h_length)));
}

value fecho_unix_gethostbyname(value name) {
    return host_entry(string_is_c_safe(name) ? gethostbyname(value_bytes(name)) : NULL);
}

value fecho_unix_gethostbyaddr(value inet) {
    socklen_t length = (socklen_t)value_string_length(inet);
    int family = length == sizeof(struct in6_addr) ? AF_INET6 : AF_INET;
    return host_entry(gethostbyaddr(value_bytes(inet), length, family));
}

// Each `key` is a name or a number.

value fecho_unix_find_protocol(value key) {
    const struct protoent *entry =
        value_is_int(key) ? getprotobynumber(unix_int(key)) : getprotobyname(unix_name(key));
    if (!entry) return unix_failure(ENOENT);
    return fecho_unix_build(PART_RECORD(part_text(entry->p_name), part_strings(entry->p_aliases, 0),
                                        part_int(entry->p_proto)));
}

value fecho_unix_find_service(value key, value protocol) {
    const struct servent *entry =
        value_is_int(key) ? getservbyport(htons((uint16_t)unix_int(key)), unix_name(protocol))
                          : getservbyname(unix_name(key), unix_name(protocol));
    if (!entry) return unix_failure(ENOENT);
    return fecho_unix_build(PART_RECORD(part_text(entry->s_name), part_strings(entry->s_aliases, 0),
                                        part_int(ntohs((uint16_t)entry->s_port)),
                                        part_text(entry->s_proto)));
}

static struct addrinfo address_hints(value options) {
    static const int flags[] = {AI_NUMERICHOST, AI_CANONNAME, AI_PASSIVE};
    enum { FAMILY_TAG, TYPE_TAG };
    struct addrinfo hints = {.ai_family = PF_UNSPEC};
    for (; !value_is_int(options); options = value_fields(options)[1]) {
        value option = value_fields(options)[0];
        if (value_is_int(option)) {
            hints.ai_flags |= flags[value_to_size(option)];
            continue;
        }
        int argument = unix_int(value_fields(option)[0]);
        if (value_tag(option) == FAMILY_TAG)
            hints.ai_family = socket_domains[argument];
        else if (value_tag(option) == TYPE_TAG)
            hints.ai_socktype = socket_types[argument];
        else
            hints.ai_protocol = argument;
    }
    return hints;
}

// What the description of a Unix.addr_info points to.
typedef struct {
    SocketAddress address;
    Part address_fields[2];
    Part fields[5];
} AddressInfo;

static bool describe_address_info(const struct addrinfo *found, AddressInfo *info) {
    info->address.length = (socklen_t)size_min(found->ai_addrlen, sizeof info->address.as);
    memcpy(&info->address.as, found->ai_addr, info->address.length);
    info->fields[0] = part_int(UNIX_POSITION(found->ai_family, socket_domains, 0));
    info->fields[1] = part_int(UNIX_POSITION(found->ai_socktype, socket_types, 0));
    info->fields[2] = part_int(found->ai_protocol);
    info->fields[4] = part_text(found->ai_canonname);
    return fecho_unix_describe_address(&info->address, info->address_fields, &info->fields[3]);
}

static const char *name_or_null(value name) {
    return value_string_length(name) ? value_bytes(name) : NULL;
}

// Gives an array.
value fecho_unix_getaddrinfo(value host, value service, value options) {
    struct addrinfo hints = address_hints(options), *first = NULL;
    if (!string_is_c_safe(host) || !string_is_c_safe(service) ||
        getaddrinfo(name_or_null(host), name_or_null(service), &hints, &first) != 0)
        return unix_failure(ENOENT);
    size_t most = 1, count = 0;
    for (const struct addrinfo *found = first; found; found = found->ai_next) most++;
    AddressInfo *infos = fecho_os_resize(NULL, most * sizeof *infos);
    Part *records = fecho_os_resize(NULL, most * sizeof *records);
    for (const struct addrinfo *found = first; found; found = found->ai_next) {
        AddressInfo *info = &infos[count];
        if (describe_address_info(found, info))
            records[count++] = part_block(0, info->fields, sizeof info->fields / sizeof(Part));
    }
    value array = fecho_unix_build(part_block(0, records, count));
    free(records);
    free(infos);
    freeaddrinfo(first);
    return array;
}

value fecho_unix_getnameinfo(value sockaddr, value options) {
    static const int table[] = {NI_NOFQDN, NI_NUMERICHOST, NI_NAMEREQD, NI_NUMERICSERV, NI_DGRAM};
    char host[LONGEST_HOST_NAME + 1] = {0}, service[LONGEST_SERVICE_NAME + 1] = {0};
    SocketAddress address;
    int error = fecho_unix_read_address(sockaddr, &address);
    if (error) return unix_failure(error);
    if (getnameinfo(&address.as.any, address.length, host, sizeof host, service, sizeof service,
                    unix_flags(options, table)) != 0)
        return unix_failure(ENOENT);
    return fecho_unix_build(PART_RECORD(part_text(host), part_text(service)));
}

#endif
