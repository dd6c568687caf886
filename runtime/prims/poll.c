// poll.c: the runtime's side of safe points. It only says that work is due; OCaml code does it.
#include "runtime/gc/heap.h"
#include "runtime/prims/primitives.h"

static HeapClient poll_client; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static void scan_poll_action(RootVisitor *visit, bool is_minor) {
    (void)is_minor;
    visit(&fecho_state.poll_action);
}

value fecho_poll_enable(value action) {
    fecho_state.poll_action = action;
    poll_client.scan = scan_poll_action;
    fecho_heap_add_client(&poll_client);
    return VALUE_UNIT;
}

value fecho_poll_request(value unit) {
    poll_request();
    return unit;
}

value fecho_poll_is_due(value unit) {
    (void)unit;
    return value_of_bool(poll_is_due());
}

value fecho_poll_accept(value unit) {
    (void)unit;
    fecho_state.poll_limit = 0;
    return fecho_state.poll_action;
}
