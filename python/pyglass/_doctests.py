"""Runs the examples of the modules and documents that a job lists, and appends what happens to a file as JSON lines.

Each event is written before the next step, so the last one tells where a crash or a hang happened.
"""

import doctest
import faulthandler
import importlib
import json
import re
import sys
import textwrap
import traceback
from types import ModuleType
from typing import IO, Any, Dict, List


class Journal:
    def __init__(self, file: IO[str], hang_file: IO[str], timeout: float) -> None:
        self.file = file
        self.hang_file = hang_file
        self.timeout = timeout
        # The code under test may replace or patch the module.
        self.encode = json.JSONEncoder().encode

    def write(self, event: str, **facts: object) -> None:
        self.file.write(self.encode(dict(facts, event=event)) + "\n")
        self.file.flush()
        # A watchdog thread, which also ends a hang inside compiled code.
        faulthandler.dump_traceback_later(self.timeout, exit=True, file=self.hang_file)


def described(error: BaseException) -> str:
    return traceback.format_exception_only(type(error), error)[-1].strip()


class Runner(doctest.DocTestRunner):
    def __init__(self, journal: Journal, flags: int) -> None:
        super().__init__(verbose=False, optionflags=flags)
        self.journal = journal

    def report_start(self, out: object, test: doctest.DocTest, example: doctest.Example) -> None:
        line = None if test.lineno is None else test.lineno + example.lineno + 1
        prompts = (test.docstring or "").split("\n")[: example.lineno]
        first = example.source.split("\n")[0]
        repeats = sum(text.strip() == (">>> " + first).strip() for text in prompts)
        first = getattr(example, "shown_as", first)
        self.journal.write("example", name=test.name, source=first, repeats=repeats, line=line)

    def report_failure(self, out: object, test: doctest.DocTest, example: doctest.Example, got: str) -> None:
        self.journal.write("mismatch", want=example.want, got=got)

    def report_unexpected_exception(
        self, out: object, test: doctest.DocTest, example: doctest.Example, exc_info: Any
    ) -> None:
        self.journal.write("raised", error=described(exc_info[1]))


class Parser(doctest.DocTestParser):
    """A malformed docstring costs only its own examples."""

    def __init__(self, journal: Journal) -> None:
        self.journal = journal

    def get_examples(self, string: str, name: str = "<string>") -> List[doctest.Example]:
        try:
            return super().get_examples(string, name)
        except ValueError as error:
            self.journal.write("malformed", name=name, error=str(error))
            return []


def tests_of(module: ModuleType, extras: Dict[str, str], parser: Parser) -> List[doctest.DocTest]:
    """`extras` are the docstrings of variables, which only the source shows."""
    tests = doctest.DocTestFinder(parser=parser).find(module, module.__name__)
    return tests + [parser.get_doctest(text, vars(module), name, None, None) for name, text in extras.items()]


class CodeExample(doctest.Example):
    """Several statements without prompts. doctest itself takes one at a time."""

    def __init__(self, text: str, output: str) -> None:
        code = textwrap.dedent(text).strip("\n")
        super().__init__("exec({!r}, globals())".format(code), textwrap.dedent(output).strip("\n"))
        self.shown_as = code.split("\n")[0]


def examples_of(part: Dict[str, Any]) -> List[doctest.Example]:
    examples: List[doctest.Example]
    if part["kind"] == "prompts":
        examples = doctest.DocTestParser().get_examples(part["text"])
    elif "output" in part:
        examples = [CodeExample(part["text"], part["output"])]
        examples[0].want = re.sub(r"(?m)^[ \t]*\n", "<BLANKLINE>\n", examples[0].want)
        if examples[0].want.startswith("Traceback ("):
            examples[0].exc_msg = examples[0].want.splitlines(True)[-1]
    else:
        examples = [CodeExample(part["text"], "")]
        examples[0].want = "..."
        examples[0].options[doctest.ELLIPSIS] = True
    for sign, name in re.findall(r"([+-])(\w+)", part.get("flags", "")):
        if name not in doctest.OPTIONFLAGS_BY_NAME:
            raise ValueError("has an invalid option: '{}{}'".format(sign, name))
        for example in examples:
            example.options.setdefault(doctest.OPTIONFLAGS_BY_NAME[name], sign == "+")
    return examples


def run_document(document: Dict[str, Any], journal: Journal, flags: int) -> None:
    name, variables = document["name"], document["globals"]
    for part in document["parts"]:
        try:
            if "skipIf" in part and eval(part["skipIf"], variables):
                continue
        except Exception as error:
            journal.write("unusable", line=part["line"], cause="has a :skipif: that raises " + described(error))
            continue
        try:
            examples = examples_of(part)
        except ValueError as error:
            found = re.match(r"line (\d+) of the doc\w+ for \S+ (.*)", str(error), re.DOTALL)
            within, cause = found.groups() if found else ("1", str(error))
            journal.write("unusable", line=part["line"] + int(within) - 1, cause=cause)
            continue
        test = doctest.DocTest(examples, {}, name, name, part["line"] - 1, "")
        # The constructor would copy them, and functions defined earlier must see later assignments.
        test.globs = variables
        Runner(journal, flags).run(test, clear_globs=False)


def run(job: Dict[str, Any], journal: Journal) -> None:
    unknown = [name for name in job["options"] if name not in doctest.OPTIONFLAGS_BY_NAME]
    if unknown:
        journal.write("refused", option=unknown[0], known=sorted(doctest.OPTIONFLAGS_BY_NAME))
        return
    flags = sum({doctest.OPTIONFLAGS_BY_NAME[name] for name in job["options"]})
    sys.path[:0] = job["path"]
    sys.path.extend(job["fallbackPath"])
    # A project's module may have the name of one that doctest itself has loaded.
    for name in list(sys.modules):
        if name.split(".")[0] in job["ownNames"]:
            del sys.modules[name]
    for entry in job["units"]:
        journal.write("unit", name=entry["name"])
        if "parts" in entry:
            run_document(entry, journal, flags)
            continue
        try:
            tests = tests_of(importlib.import_module(entry["name"]), entry["extras"], Parser(journal))
        except BaseException as error:
            journal.write("unloadable", error=described(error))
            continue
        for test in tests:
            if entry["only"] is None or any((test.name + ".").startswith(name + ".") for name in entry["only"]):
                Runner(journal, flags).run(test)
    journal.write("done")


def main(job_path: str, journal_path: str, hang_path: str) -> None:
    with open(job_path, encoding="utf-8") as file:
        job = json.load(file)
    with open(journal_path, "w", encoding="utf-8") as file, open(hang_path, "w") as hang_file:
        run(job, Journal(file, hang_file, job["timeout"]))


if __name__ == "__main__":
    arguments = sys.argv[1:]
    del sys.argv[1:]
    main(*arguments)
