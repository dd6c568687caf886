// progress.h: a line on the terminal that says what a long compilation is doing.
// It appears after a second, and is erased before anything else is written.
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

// Until this is called, the others do nothing.
void progress_enable(void);

void progress_show(const char *activity); // A string constant.
void progress_hide(void);

#endif
