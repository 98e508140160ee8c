"""What the package raises, and what it warns of."""
import inspect
import warnings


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
    """Something that was assumed or ignored, or a balance that was missed."""


ERROR_OF_STATUS: dict[int, type[Error]] = {
    2: OutOfMemory,
    3: FileError,
    6: Infeasible,
    7: NotFound,
    8: Stopped,
}


def note(message: str) -> None:
    """Warns, and blames the line that called into the package."""
    frame = inspect.currentframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, Note, stacklevel=level)
