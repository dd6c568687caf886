// users.c: users and groups. A search that finds nothing fails with ENOENT.
#include "runtime/unix/unix.h"

#if !defined(__wasi__)

#include <grp.h>
#include <pwd.h>
#include <stdlib.h>
#include <unistd.h>

value fecho_unix_setuid(value user) { return unix_status(setuid((uid_t)unix_int(user))); }
value fecho_unix_setgid(value group) { return unix_status(setgid((gid_t)unix_int(group))); }

value fecho_unix_getgroups(value unit) {
    (void)unit;
    int count = getgroups(0, NULL);
    if (count < 0) return unix_failure(errno);
    gid_t *groups = fecho_os_resize(NULL, ((size_t)count + 1) * sizeof *groups);
    count = getgroups(count, groups);
    value array = count < 0 ? unix_failure(errno)
                            : or_out_of_memory(heap_allocate((size_t)count, 0, KEEP_NOTHING));
    for (int i = 0; i < count; i++) value_fields(array)[i] = value_of_int(groups[i]);
    free(groups);
    return array;
}

value fecho_unix_setgroups(value array) {
    size_t count = value_size(array);
    gid_t *groups = fecho_os_resize(NULL, (count + 1) * sizeof *groups);
    for (size_t i = 0; i < count; i++) groups[i] = (gid_t)unix_int(value_fields(array)[i]);
    value status = unix_status(setgroups(count, groups));
    free(groups);
    return status;
}

value fecho_unix_initgroups(value user, value group) {
    if (!string_is_c_safe(user)) return unix_failure(EINVAL);
    return unix_status(initgroups(value_bytes(user), (gid_t)unix_int(group)));
}

value fecho_unix_getlogin(value unit) {
    (void)unit;
    const char *name = getlogin();
    return name ? fecho_make_string(name) : unix_failure(ENOENT);
}

static value search_failure(void) { return unix_failure(errno == EINTR ? EINTR : ENOENT); }

// Each `key` is a name or a number.

value fecho_unix_find_user(value key) {
    errno = 0;
    const struct passwd *user =
        value_is_int(key) ? getpwuid((uid_t)unix_int(key)) : getpwnam(unix_name(key));
    if (!user) return search_failure();
    return fecho_unix_build(PART_RECORD(part_text(user->pw_name), part_text(user->pw_passwd),
                                        part_int(user->pw_uid), part_int(user->pw_gid),
                                        part_text(user->pw_gecos), part_text(user->pw_dir),
                                        part_text(user->pw_shell)));
}

value fecho_unix_find_group(value key) {
    errno = 0;
    const struct group *group =
        value_is_int(key) ? getgrgid((gid_t)unix_int(key)) : getgrnam(unix_name(key));
    if (!group) return search_failure();
    return fecho_unix_build(PART_RECORD(part_text(group->gr_name), part_text(group->gr_passwd),
                                        part_int(group->gr_gid), part_strings(group->gr_mem, 0)));
}

#endif
