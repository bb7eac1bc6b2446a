"""Keep BLAS to one thread during a solve.

On these small matrices more threads gain nothing, and on a busy machine they lose twentyfold.
"""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache

from threadpoolctl import ThreadpoolController

_LOCK = threading.Lock()
_limit = ExitStack()
_solves = 0


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """The limit is the whole process's, so the first solve sets it and the last one lifts it."""
    global _solves
    with _LOCK:
        if not _solves:
            _limit.enter_context(_libraries().limit(limits=1, user_api="blas"))
        _solves += 1
    try:
        yield
    finally:
        with _LOCK:
            _solves -= 1
            if not _solves:
                _limit.close()


@cache
def _libraries() -> ThreadpoolController:
    return ThreadpoolController()
