"""Gets the planner ready in the background, so that the first page need not wait for it."""

import gc
import logging
import threading
import time
from functools import cache

import streamlit as st
from streamlit import config

from hhc_core.model.errors import without_message
from hhc_core.solvers import compilation

# The warm-up would share the processor with the first page. So it waits for that, and then for the browser to draw it.
LONGEST_WAIT, SECONDS_TO_DRAW = 15, 2
OBJECTS_BETWEEN_COLLECTIONS = 100_000  # at Python's usual 700, a quarter of a large week's drop goes on collecting


@cache
def start_engine() -> threading.Thread:
    # Streamlit would collect all garbage after each tick of a progress bar. With the compiler's objects in memory that
    # takes longer than a tick, and holds up the run and every download. Python's own collection goes on.
    config.set_option("runner.postScriptGC", False)
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    thread = threading.Thread(target=_warm_up, args=(threading.current_thread(),), daemon=True)
    thread.start()
    return thread


def announce_warm_up() -> None:
    if start_engine().is_alive():
        _announcement()


@st.fragment(run_every=2)
def _announcement() -> None:
    if start_engine().is_alive():
        st.caption(
            ":material/hourglass_top: The planner is getting ready. The first time on a computer this takes about "
            "a minute; you can carry on meanwhile."
        )


def _warm_up(first_page: threading.Thread) -> None:
    first_page.join(LONGEST_WAIT)
    time.sleep(SECONDS_TO_DRAW)
    try:
        compilation.warm_up()
    except Exception as error:  # the first run meets the same failure, and tells her
        logging.getLogger(__name__).error("The planner could not be prepared: %s", without_message(error))
