"""One call of the library: its context, its errors, and Ctrl-C."""
import ctypes
import operator
import threading
from array import array
from collections.abc import Iterable
from typing import Any, Optional

from ._abi import PROGRESS, lib


class Error(Exception):
    """A failure, with the library's message."""


class InputError(Error, ValueError):
    """A bad argument or file, or one beyond a limit."""


class FileError(Error, OSError):
    """A file could not be read."""


class OutOfMemory(Error, MemoryError):
    """The library could not allocate."""


class Infeasible(Error, ValueError):
    """The constraints contradict each other, or a flow is infinite."""


class NotFound(Error):
    """No trial met the constraints; more trials might."""


class Stopped(Error):
    """The time ran out before there was any result."""


class Note(UserWarning):
    """Something that reading a file assumed, or a balance that was missed."""


_ERRORS: dict[int, type[Error]] = {2: OutOfMemory, 3: FileError, 6: Infeasible, 7: NotFound, 8: Stopped}


def whole(value: Any, name: str) -> int:
    """ctypes would wrap a number that is too large around in silence."""
    number = operator.index(value)
    if not -2**31 <= number < 2**31:
        raise InputError(f"{name} is {number}, which does not fit in 32 bits")
    return number


def choice(value: str, name: str, choices: str) -> int:
    if value not in choices.split():
        raise InputError(f"{name} is {value!r}, but must be one of: {choices.replace(' ', ', ')}")
    return choices.split().index(value)


def ints(values: Iterable[int]) -> "ctypes.Array[ctypes.c_int32]":
    packed = array("i", values)
    return (ctypes.c_int32 * len(packed)).from_buffer(packed)


def reals(values: Iterable[float]) -> "ctypes.Array[ctypes.c_double]":
    packed = array("d", values)
    return (ctypes.c_double * len(packed)).from_buffer(packed)


class Handle(ctypes.c_void_p):
    """An object of the library's, freed with the last reference to it."""

    def __init__(self, free: Any) -> None:
        super().__init__()
        self._free = free

    def __del__(self) -> None:
        self._free(self)


class Call:
    def __init__(self, seed: int = 0, threads: int = 0, time_limit: Optional[float] = None) -> None:
        self.failure: Optional[BaseException] = None  # once set, the library is told to stop
        self.context = Handle(lib.tscd_context_free)
        if lib.tscd_context_new(None, ctypes.byref(self.context)):
            raise OutOfMemory("out of memory")
        if not 0 <= seed < 2**64:
            raise InputError(f"the seed is {seed}, but must be from 0 to 2^64 - 1")
        self.quick(lib.tscd_context_set_seed, seed)
        self.quick(lib.tscd_context_set_threads, whole(threads, "threads"))
        self.quick(lib.tscd_context_set_time_limit, time_limit or 0)

    def _check(self, status: int) -> None:
        if status:
            raise _ERRORS.get(status, InputError)(lib.tscd_context_error(self.context).decode(errors="replace"))

    def quick(self, function: Any, *arguments: Any) -> None:
        self._check(function(self.context, *arguments))

    def __call__(self, function: Any, *arguments: Any) -> None:
        """The library works on another thread, so that this one still hears signals."""
        progress = PROGRESS(lambda _user, _done: self.failure is not None)
        self.quick(lib.tscd_context_set_progress, progress, None)
        statuses: list[int] = []
        ended = threading.Event()

        def work(_alive: object) -> None:
            try:
                statuses.append(function(self.context, *arguments))
            except Exception as failure:
                self.failure = failure
            ended.set()

        worker = threading.Thread(target=work, args=(progress,))
        while not ended.is_set():
            try:
                if worker.ident is None and self.failure is not None:
                    break
                if worker.ident is None:
                    worker.start()
                ended.wait(0.05)
            except BaseException as failure:
                self.failure = failure
        if self.failure is not None:
            raise self.failure
        self._check(statuses[0])
