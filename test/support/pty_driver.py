"""Runs a command in a pseudo-terminal, types at it, and prints what it showed as JSON."""

import fcntl
import json
import os
import pty
import select
import signal
import struct
import sys
import termios
import time

PATIENCE_SECONDS = 60


def main():
    job = json.load(sys.stdin)
    child, terminal = pty.fork()
    if child == 0:
        fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("HHHH", job["rows"], job["columns"], 0, 0))
        os.execvp(job["command"][0], job["command"])

    shown = b""
    deadline = time.monotonic() + PATIENCE_SECONDS

    def read():
        nonlocal shown
        if not select.select([terminal], [], [], max(0, deadline - time.monotonic()))[0]:
            return False
        try:
            chunk = os.read(terminal, 65536)
        except OSError:
            return False
        shown += chunk
        return chunk != b""

    missed = None
    position = 0
    for awaited, keys in job["steps"]:
        while awaited.encode() not in shown[position:] and read():
            pass
        found = shown.find(awaited.encode(), position)
        if found < 0:
            missed = awaited
            break
        position = found + len(awaited.encode())
        os.write(terminal, keys.encode())
    while missed is None and read():
        pass
    if missed is not None or time.monotonic() >= deadline:
        os.kill(child, signal.SIGKILL)
    echoes = bool(termios.tcgetattr(terminal)[3] & termios.ECHO)
    _, status = os.waitpid(child, 0)
    code = -os.WTERMSIG(status) if os.WIFSIGNALED(status) else os.WEXITSTATUS(status)
    json.dump({"shown": shown.decode(errors="replace"), "status": code, "missed": missed, "echoes": echoes}, sys.stdout)


main()
