// mapping.c: big arrays over the contents of files.
#include "runtime/bigarray/bigarray.h"
#include "runtime/unix/unix.h"

#if !defined(__wasi__)

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

// Writing the last byte cannot shorten a file that another process has just made longer. Shared
// memory objects can only be truncated.
value fecho_unix_grow(value fd, value length) {
    off_t bytes = (off_t)value_to_int(length);
    if (pwrite(unix_int(fd), "", 1, bytes - 1) == 1) return VALUE_UNIT;
    return errno == ESPIPE ? unix_status(ftruncate(unix_int(fd), bytes)) : unix_failure(errno);
}

value fecho_unix_map(value fd, value position, value kind, value layout, value is_shared,
                     value dims) {
    BigarrayPlan plan = fecho_bigarray_plan(kind, layout, dims);
    int64_t bytes = fecho_bigarray_planned_bytes(&plan);
    if (bytes < 0) return unix_failure(ENOMEM);
    plan.flags |= BIGARRAY_MAPPED;
    value v = or_out_of_memory(fecho_bigarray_wrap(&plan, NULL, 0));
    if (bytes == 0) return v;

    // A mapping starts at a page.
    size_t lead = (size_t)(value_to_int(position) % sysconf(_SC_PAGESIZE));
    size_t mapped = lead + (size_t)bytes;
    char *start =
        mmap(NULL, mapped, PROT_READ | PROT_WRITE, unix_int(is_shared) ? MAP_SHARED : MAP_PRIVATE,
             unix_int(fd), (off_t)(value_to_int(position) - (int64_t)lead));
    if (start == MAP_FAILED) return unix_failure(errno);
    Bigarray *array = bigarray_of(v);
    array->data = start + lead;
    array->owner = fecho_os_resize(NULL, sizeof *array->owner);
    *array->owner = (BigarrayOwner){1, start, mapped};
    // A process has room for some tens of thousands of mappings.
    fecho_custom_hold_scarce(1.0 / 4096);
    return v;
}

#endif
