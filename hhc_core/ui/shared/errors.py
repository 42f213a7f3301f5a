"""Failures end in a message that she can act on, and in a log entry that quotes none of her data."""

import errno
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

import streamlit as st

from hhc_core.model.errors import InputError, PlannerError, without_message
from hhc_core.ui.shared.notices import show_notices
from hhc_core.views.escaping import markdown_text

_log = logging.getLogger(__name__)


@contextmanager
def clear_errors() -> Iterator[None]:
    """Shows a failure inside the block as a message, and goes on after it. Also works as a decorator."""
    try:
        yield
    except InputError as error:
        show_notices(error.problems, "That cannot be used as it is.", is_error=True)
    except PlannerError as error:
        st.error(markdown_text(str(error)), icon=":material/error:")
    except Exception as error:
        _log.error("A page failed: %s", without_message(error))
        st.error(_explain(error), icon=":material/error:")


@cache
def keep_names_out_of_logs() -> None:
    """For what Streamlit logs itself: failures in callbacks, fragments and downloads."""
    for name, logger in list(logging.root.manager.loggerDict.items()):
        if name.startswith("streamlit") and isinstance(logger, logging.Logger):
            logger.addFilter(_drop_exception_message)


def _drop_exception_message(record: logging.LogRecord) -> bool:
    if record.exc_info and (error := record.exc_info[1]):
        record.msg, record.args, record.exc_info = "Streamlit reports: %s", (without_message(error),), None
    return True


def _explain(error: Exception) -> str:
    if isinstance(error, OSError) and error.errno == errno.ENOSPC:
        return "The disk is full. Free some space and try again; what was saved before is safe."
    if isinstance(error, MemoryError):
        return "The computer ran out of memory. Close other programs, or plan fewer days at once."
    return (
        "Something went wrong here. Your saved work is safe. Refresh the page to try again; if it keeps happening, "
        "send what the terminal window shows to whoever looks after this program. It holds no names."
    )
