"""Reading what people bring; writing schedules and workbooks."""
