"""`make mutants`: put faults into core/mechanics and core/sizing, one at a time, and count those that a test notices.

mutmut makes the mutants. Its own runner starts pytest again for each of them and takes the tests in any order. This
one collects the tests once, forks for each mutant, and runs the tests that reach its line, the quickest first.
"""

import argparse
import contextlib
import gc
import hashlib
import os
import pickle
import random
import signal
import sys
import time
from collections import defaultdict
from importlib.metadata import version

import pytest
from _pytest.runner import runtestprotocol

import ballscrew
from support import mutating
from support.jobs import EXAMPLES, ROOT

FOLDERS = ("core/mechanics", "core/sizing")
TESTS = ("tests/core/mechanics", "tests/core/sizing", "tests/core/job")
TESTS += ("tests/test_architecture.py::test_the_examples_in_docstrings",)
KEPT = ROOT / "build" / "mutants"
SLOW = 0.15  # s of CPU time. A test that takes longer is left out.
ENDLESS = 2.0  # s of CPU time in one test, after which a mutant counts as caught


def mutants_of(path):
    """Making them takes a while, so they are kept until their source changes."""
    sources = (
        (ROOT / path).read_bytes() + (ROOT / mutating.__file__).read_bytes() + version("mutmut").encode()
    )
    kept = KEPT / hashlib.sha256(sources).hexdigest()
    if not kept.exists():
        kept.write_bytes(pickle.dumps(list(mutating.mutants_of(path))))
    return pickle.loads(kept.read_bytes())


def in_a_fork(work, *arguments):
    """The result of the work, or `...` if it raised an exception or ran out of time."""
    reading, writing = os.pipe()
    if not (child := os.fork()):
        try:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())
            with os.fdopen(writing, "wb") as pipe:
                pickle.dump(work(*arguments), pipe)
        finally:
            os._exit(0)
    os.close(writing)
    with os.fdopen(reading, "rb") as pipe:
        answer = pipe.read()
    os.waitpid(child, 0)
    return pickle.loads(answer) if answer else ...


def passes(test, limit):
    signal.setitimer(signal.ITIMER_PROF, limit)
    return not any(report.failed for report in runtestprotocol(test, log=False))


def survey(test):
    """Whether the test passes, its time, and the lines that it reaches."""
    folders, reached, start = tuple(str(ROOT / folder) for folder in FOLDERS), set(), time.process_time()

    def trace(frame, event, argument):
        if frame.f_code.co_filename.startswith(folders):
            reached.add((frame.f_code.co_filename, frame.f_lineno))
            return trace

    sys.settrace(trace)
    passed = passes(test, SLOW)
    sys.settrace(None)
    signal.setitimer(signal.ITIMER_PROF, 0)
    return passed, time.process_time() - start, reached


def first_failure(tests):
    """The place of the first test that fails, or None."""
    return next((place for place, test in enumerate(tests) if not passes(test, ENDLESS)), None)


def catcher(mutant, tests):
    signal.setitimer(signal.ITIMER_PROF, ENDLESS)
    try:
        mutating.put_in(mutant)
    except Exception as error:  # a mutant that does not get in must not count as caught
        return error
    return first_failure(tests)


class Trial:
    """A pytest plugin that takes the place of its loop over the tests."""

    def __init__(self, mutants):
        self.mutants, self.survivors = mutants, []
        self.reaching, self.times = defaultdict(set), {}

    def pytest_runtestloop(self, session):
        if session.testsfailed:
            raise session.Interrupted("some tests cannot be collected")
        self.warm_up()
        for test in session.items:
            # Describing a failure takes longer than the test.
            test.repr_failure = test._repr_failure_py = lambda *_, **__: ""
            if not test.get_closest_marker("hypothesis"):
                self.admit(test)
        quick = sorted(self.times, key=self.times.get)
        if (failed := in_a_fork(first_failure, quick)) is not None:  # it would catch every mutant
            name = "a test" if failed is ... else quick[failed].nodeid
            raise session.Interrupted(f"{name} fails after other tests, without any mutant")
        print(f"\n{len(self.times)} of {len(session.items)} tests are quick, and take part.", flush=True)
        catchers = defaultdict(set)
        for mutant in self.mutants:
            path, (first, last) = str(ROOT / mutant.path), mutant.lines
            proven = catchers[path, mutant.function]
            tests = set().union(*(self.reaching[path, line] for line in range(first, last + 1)))
            tests = sorted(tests, key=lambda test: (test not in proven, self.times[test]))
            found = in_a_fork(catcher, mutant, tests) if tests else None
            if isinstance(found, Exception):
                raise RuntimeError(f"{mutant.path}:{mutant.change}") from found
            if found is None:
                self.survivors.append(mutant)
                print(f"{mutant.path}:{mutant.change}{'' if tests else '  (not reached)'}", flush=True)
            elif found is not ...:
                proven.add(tests[found])
        return True

    def warm_up(self):
        """Load what every fork would load again, but keep no result of the code that is mutated."""
        for example in EXAMPLES:
            ballscrew.size(example)
        for name, module in list(sys.modules.items()):
            if name.startswith(("ballscrew.sizing", "ballscrew.job", "ballscrew.search")):
                for item in vars(module).values():
                    with contextlib.suppress(AttributeError):
                        item.cache_clear()
        gc.freeze()
        gc.disable()

    def admit(self, test):
        if (found := in_a_fork(survey, test)) is ...:
            return
        passed, seconds, reached = found
        if not passed:
            print(f"Left out, because it fails without a mutant: {test.nodeid}")
            return
        self.times[test] = seconds
        for line in reached:
            self.reaching[line].add(test)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", default=FOLDERS, help="modules or folders to mutate")
    parser.add_argument("--sample", type=int, help="try only this many mutants, chosen at random")
    parser.add_argument("--seed", type=int, default=1, help="the seed of the sample")
    parser.add_argument("--tests", nargs="+", default=TESTS, help="the tests that take part")
    parser.add_argument("--again", action="store_true", help="try only the survivors of the last run")
    asked = parser.parse_args()
    KEPT.mkdir(parents=True, exist_ok=True)
    known = sorted(file for folder in FOLDERS for file in (ROOT / folder).rglob("*.py"))
    files = [file for file in known if any(file.is_relative_to(ROOT / path) for path in asked.paths)]
    made = [mutant for file in files for mutant in mutants_of(file.relative_to(ROOT).as_posix())]
    mutants, last = [mutant for mutant in made if not mutant.is_wording], KEPT / "survivors"
    print(f"{len(made)} mutants, of which {len(made) - len(mutants)} change only wording and are left out.")
    if asked.again:
        survivors = set(pickle.loads(last.read_bytes())) if last.exists() else ()
        mutants = [mutant for mutant in mutants if mutant in survivors]
    if asked.sample and asked.sample < len(mutants):
        mutants = sorted(random.Random(asked.seed).sample(mutants, asked.sample))
    if not mutants:
        parser.error(f"there is no mutant to try. Name modules or folders within {' or '.join(FOLDERS)}.")
    trial = Trial(mutants)
    options = ["-qq", "--capture=no", "--assert=plain", "--no-summary", f"--basetemp={KEPT / 'temporary'}"]
    if status := pytest.main([*asked.tests, *options], plugins=[trial]):
        sys.exit(status)
    last.write_bytes(pickle.dumps(trial.survivors))
    caught = len(mutants) - len(trial.survivors)
    print(f"Caught {caught} of {len(mutants)} mutants: {100 * caught / len(mutants):.1f} %.")


if __name__ == "__main__":
    main()
