from contextlib import contextmanager

from streamlit import config


@contextmanager
def option(name, value):
    """Changes Streamlit's configuration alone. Nothing listens anywhere."""
    before = config.get_option(name)
    config.set_option(name, value)
    try:
        yield
    finally:
        config.set_option(name, before)
