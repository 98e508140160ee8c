"""One call of the library: its context, its arguments, its progress, and Ctrl-C."""
import ctypes
import operator
import threading
from typing import Any, Callable, Optional

from ._abi import PROGRESS, lib
from ._errors import ERROR_OF_STATUS, InputError, OutOfMemory

Progress = Callable[[float], object]

_POLL_SECONDS = 0.02


def whole(value: Any, name: str) -> int:
    """A 32-bit argument; None is 0. ctypes would wrap a larger one in silence."""
    number = 0 if value is None else operator.index(value)
    if not -(2**31) <= number < 2**31:
        raise InputError(f"{name} is {number}, which does not fit in 32 bits")
    return number


def choice(value: Optional[str], name: str, choices: str) -> int:
    """The value of an enum whose names are `choices`; None is the first."""
    names = choices.split()
    if value is None:
        return 0
    if value not in names:
        raise InputError(f"{name} is {value!r}, but must be one of: {', '.join(names)}")
    return names.index(value)


class Handle(ctypes.c_void_p):
    """An object of the library's, freed with the last reference to it."""

    def __init__(self, free: Any) -> None:
        super().__init__()
        self._free = free

    def __del__(self) -> None:
        self._free(self)


class Call:
    """A context. Calling it calls a function of the library with it."""

    def __init__(
        self,
        seed: int = 0,
        threads: int = 0,
        time_limit: Optional[float] = None,
        progress: Optional[Progress] = None,
    ) -> None:
        self.failure: Optional[BaseException] = None  # once set, the library stops
        self._progress = progress
        self._stopping = False
        self._done = 0.0
        self._context = Handle(lib.tscd_context_free)
        if lib.tscd_context_new(None, ctypes.byref(self._context)):
            raise OutOfMemory("out of memory")
        if not 0 <= seed < 2**64:
            raise InputError(f"the seed is {seed}, but must be from 0 to 2^64 - 1")
        self.quick(lib.tscd_context_set_seed, seed)
        self.quick(lib.tscd_context_set_threads, whole(threads, "threads"))
        self.quick(lib.tscd_context_set_time_limit, time_limit or 0)

    def quick(self, function: Any, *arguments: Any) -> None:
        """Calls a function that is too short to be worth interrupting."""
        status = function(self._context, *arguments)
        if status:
            message = lib.tscd_context_error(self._context).decode(errors="replace")
            raise ERROR_OF_STATUS.get(status, InputError)(message)

    def __call__(self, function: Any, *arguments: Any) -> None:
        """The library works on another thread, so that this one hears signals."""
        callback = PROGRESS(self._hear_progress)
        self.quick(lib.tscd_context_set_progress, callback, None)
        ended = threading.Event()

        def work(_kept_alive: object) -> None:
            try:
                self.quick(function, *arguments)
            except Exception as failure:
                self.failure = self.failure or failure
            ended.set()

        self._report(0.0)
        self._wait(threading.Thread(target=work, args=(callback,)), ended)
        if self.failure is not None:
            raise self.failure
        self._report(1.0)

    def _hear_progress(self, _user: int, done: float) -> bool:
        self._done = done
        return self._stopping or self.failure is not None

    def _report(self, done: float) -> None:
        if self._progress is not None and self.failure is None and self._progress(done):
            self._stopping = True

    def _wait(self, worker: threading.Thread, ended: threading.Event) -> None:
        """Whatever is raised meanwhile, the library must return before this does."""
        while not ended.is_set():
            try:
                if worker.ident is None and self.failure is not None:
                    return
                if worker.ident is None:
                    worker.start()
                if not ended.wait(_POLL_SECONDS):
                    self._report(self._done)
            except BaseException as failure:
                self.failure = failure
