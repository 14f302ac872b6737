"""The device package in each board's form."""
