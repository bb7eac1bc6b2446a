"""Start the explorer. This file loads without the `explore` extra."""

import threading
import webbrowser
from collections.abc import Callable

from analytic.joint import Joint


def open_in_browser(address: str) -> None:
    # Some browsers hold their caller until they close.
    threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()


def explore(
    joint: Joint | None = None, *, port: int = 0, on_ready: Callable[[str], None] = open_in_browser
) -> None:
    """Serve the explorer until interrupted. It needs the `explore` extra.

    Port 0 takes a free one. `on_ready` gets the page's address.
    """
    from studies.explorer.server import serve

    serve(joint, port, on_ready)
