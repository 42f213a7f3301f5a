"""Which table a sheet holds, and which column each header means."""
