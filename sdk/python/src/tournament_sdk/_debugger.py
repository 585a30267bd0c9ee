"""Makes breakpoint() stop in a notebook."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def working_breakpoints() -> Iterator[None]:
    """Give breakpoint() back to pdb within the block, if an idle debugpy has taken it.

    ipykernel imports debugpy, whose hook does nothing until an editor connects to it.
    """
    hook, debugpy = sys.breakpointhook, sys.modules.get("debugpy")
    is_debugpys = str(getattr(hook, "__module__", "")).startswith("debugpy")
    if debugpy is None or not is_debugpys or debugpy.is_client_connected():
        yield
        return
    sys.breakpointhook = sys.__breakpointhook__
    try:
        yield
    finally:
        sys.breakpointhook = hook
