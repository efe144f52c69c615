"""What every call of the library shares: arguments, errors, callbacks and Ctrl-C."""
import ctypes
import operator
import re
import signal
import threading
from collections.abc import Callable
from types import FrameType
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._library import PROGRESS, Options

Array = NDArray[Any]
Size = int | str | None


class Error(Exception):
    """The library failed. The message is its own."""


class NoPathError(Error):
    """No path reaches the target."""


class InvalidError(Error, ValueError):
    """An argument or a file is bad."""


class LimitError(Error, MemoryError):
    """The budget is too small, memory ran out, or a stated limit was passed."""


ERRORS = {1: NoPathError, 3: InvalidError, 4: LimitError, 5: LimitError}


def choice(name: str, given: str, choices: str) -> int:
    if given not in choices.split():
        raise InvalidError(f"{name} must be one of {', '.join(choices.split())}, not {given!r}")
    return choices.split().index(given)


def whole(name: str, given: int, bits: int = 64) -> int:
    """ctypes would wrap a number that does not fit."""
    if abs(operator.index(given)) >> (bits - 1):
        raise InvalidError(f"{name} is too large: {given}")
    return operator.index(given)


def array_of(name: str, given: ArrayLike, kind: DTypeLike, *ranks: int) -> Array:
    """The numbers in C's order. They are copied only if they are not so already."""
    found = np.asarray(given)
    if found.dtype.kind not in "biuf" or found.ndim not in ranks:
        raise InvalidError(f"{name} must be numbers in {' or '.join(map(str, ranks))} dimensions, "
                           f"not {found.dtype} of shape {found.shape}")
    with np.errstate(invalid="ignore"):
        made: Array = np.require(np.asarray(found, kind, "C"), requirements=["C", "A"])
    if made.dtype.kind != "f" and made is not found and not np.array_equal(made, found):
        raise InvalidError(f"{name} must be whole numbers that fit {made.dtype}")
    return made


def copy_out(address: int, shape: tuple[int, ...], kind: DTypeLike) -> Array:
    made = np.empty(shape, kind)
    ctypes.memmove(made.ctypes.data, address, made.nbytes)
    return made


def bytes_in(memory: Size) -> int:
    if memory is None or memory == "min":
        return -1 if memory else 0
    size = re.fullmatch(r"([0-9]+(?:\.[0-9]*)?) ?(?:([KMGT])(?:i?B)?)?", str(memory), re.IGNORECASE)
    count = int(float(size[1]) * 1024 ** " KMGT".index((size[2] or " ").upper())) if size else 0
    if count < 1:
        raise InvalidError(f'memory must be bytes, a size such as "4M", or "min", not {memory!r}')
    return whole("memory", count)


class Call:
    """One call of the library. C cannot pass an exception on, so one that is raised in a callback
    or by Ctrl-C is kept, cancels the call, and is raised again afterwards."""

    def __init__(self) -> None:
        self.failures: list[BaseException] = []

    def guarded(self, work: Callable[..., object]) -> Callable[..., int]:
        """A callback that leaves out the context."""
        def callback(_: object, *arguments: Any) -> int:
            try:
                if not self.failures:
                    work(*arguments)
            except BaseException as failure:
                self.failures.append(failure)
            return len(self.failures)
        return callback

    def options(self, memory: Size, algorithm: str = "auto", kernel: str = "auto",
                threads: int = 1, pruning: bool = True) -> Options:
        # Python handles signals only while it runs, and each visit must wait for other threads.
        return Options(algorithm=algorithm.encode(), memory=bytes_in(memory),
                       kernel=kernel.encode(), threads=whole("threads", threads, 32),
                       no_pruning=not pruning, progress=PROGRESS(self.guarded(lambda *_: None)),
                       progress_seconds=0.2)

    def run(self, function: Any, *arguments: object) -> None:
        usual = signal.getsignal(signal.SIGINT)
        listens = callable(usual) and threading.current_thread() is threading.main_thread()

        def keep_interrupt(number: int, frame: FrameType | None) -> None:
            if callable(usual):
                self.guarded(usual)(None, number, frame)

        message = ctypes.create_string_buffer(1024)
        if listens:
            signal.signal(signal.SIGINT, keep_interrupt)
        try:
            status = function(*arguments, message)
        finally:
            if listens:
                signal.signal(signal.SIGINT, usual)
        if self.failures:
            raise self.failures.pop(0)
        if status:
            raise ERRORS.get(status, Error)(message.value.decode(errors="replace"))
