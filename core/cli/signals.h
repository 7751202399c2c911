/* SIGINT, SIGTERM and SIGHUP, as requests to stop. On several ranks SIGUSR1 and SIGUSR2 are too, as
 * a launcher hands those on without killing the ranks a moment later. */
#ifndef CLI_SIGNALS_H
#define CLI_SIGNALS_H

/* Call it before any thread exists, and so before OpenCL and MPI; again does nothing. From then on
 * a closed pipe or a limit on file sizes is only a failed write, and a request ends the program at
 * once. */
void signals_watch(void);

/* From now on a request is only recorded, as there are results to complete. */
void signals_defer(void);

/* Records one that another rank has had; 0 is none. */
void signals_adopt(int number);

/* The number of the first signal that was recorded, or 0. */
int signals_received(void);

#endif
