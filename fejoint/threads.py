"""Keep BLAS to one thread during a solve.

On these small matrices more threads gain nothing, and on a busy machine they lose twentyfold.
"""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache

from threadpoolctl import ThreadpoolController

_LIMITING = threading.Lock()


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """The limit is the whole process's, so of solves that overlap only one sets and lifts it."""
    with ExitStack() as undo:
        if _LIMITING.acquire(blocking=False):
            undo.callback(_LIMITING.release)
            undo.enter_context(_libraries().limit(limits=1, user_api="blas"))
        yield


@cache
def _libraries() -> ThreadpoolController:
    return ThreadpoolController()
