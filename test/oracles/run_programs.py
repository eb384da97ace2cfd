"""Runs the programs that standard input lists as JSON, and prints the named variables of each, or null if it fails."""

import json
import signal
import sys
import types


def change(value):
    for each in list(value):
        if isinstance(each, dict):
            each["a"] = 99
    value[:1] = ["changed"]


def fail():
    raise KeyError


def described(value):
    if isinstance(value, dict):
        return ["dict", [[key, described(item)] for key, item in value.items()]]
    if isinstance(value, (list, tuple)):
        return [type(value).__name__, [described(item) for item in value]]
    return [type(value).__name__, value]


def run(program):
    outside = sys.modules["outside"] = types.ModuleType("outside")
    vars(outside).update(yes=True, no=False, text="text", names=["x"], change=change, fail=fail)
    names = {}
    # Nested loops share a counter, so a program may never end.
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.05, 0.05)
    try:
        exec(program, names)
        return {name: described(names[name]) for name in sys.argv[1:]}
    except (Exception, SystemExit):
        return None
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


signal.signal(signal.SIGVTALRM, lambda *_: sys.exit())
json.dump([run(program) for program in json.load(sys.stdin)], sys.stdout)
