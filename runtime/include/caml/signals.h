// signals.h: blocking calls, and the signal handlers and finalisers that wait while C runs.
#ifndef CAML_SIGNALS_H
#define CAML_SIGNALS_H

#include "mlvalues.h"

#define caml_process_pending_actions_res() \
    caml_result_of_encoded(caml_process_pending_actions_exn())

CAML_BEGIN_DECLARATIONS

// Around a call that may block, between which no value may be touched. Handlers that become due
// meanwhile run as soon as the stub returns, or raises an error of the system's.
void caml_enter_blocking_section(void);
void caml_enter_blocking_section_no_pending(void);
void caml_leave_blocking_section(void);

// For a stub that runs for long.
int caml_check_pending_actions(void);
void caml_process_pending_actions(void);
value caml_process_pending_actions_exn(void);

// From the numbers of Sys to the system's, and back.
int caml_convert_signal_number(int number);
int caml_rev_convert_signal_number(int number);

CAML_END_DECLARATIONS

#endif
