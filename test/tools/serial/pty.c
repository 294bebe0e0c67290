/* Makes a pseudo-terminal, names it on standard error, and joins its far end to standard input and output. When
   standard input ends so does the terminal, as a port does when its cable is pulled. */
#define _GNU_SOURCE
#define _DARWIN_C_SOURCE
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

int main(void) {
  const int master = posix_openpt(O_RDWR | O_NOCTTY);
  if (master < 0 || grantpt(master) || unlockpt(master)) return 1;
  /* Held open, so that the terminal outlives each program that uses it. */
  const int terminal = open(ptsname(master), O_RDWR | O_NOCTTY);
  struct termios mode;
  if (tcgetattr(terminal, &mode)) return 1;
  cfmakeraw(&mode);
  tcsetattr(terminal, TCSANOW, &mode);
  fcntl(master, F_SETFL, O_NONBLOCK);
  fprintf(stderr, "%s\n", ptsname(master));

  char up[4096], down[4096];
  ssize_t sent = 0, held = 0;
  for (;;) {
    struct pollfd ends[] = {{0, sent < held ? 0 : POLLIN, 0}, {master, POLLIN | (sent < held ? POLLOUT : 0), 0}};
    if (poll(ends, 2, -1) < 0) return 1;
    if (ends[1].revents & POLLIN) {
      const ssize_t count = read(master, up, sizeof up);
      if (count > 0 && write(1, up, (size_t)count) != count) return 1;
    }
    if (ends[1].revents & POLLOUT) {
      const ssize_t count = write(master, down + sent, (size_t)(held - sent));
      if (count > 0) sent += count;
    } else if (ends[0].revents) {
      if (sent < held || (held = read(0, down, sizeof down)) <= 0) return 0;
      sent = 0;
    }
  }
}
