"""The right answers. This shares no code with the firmware."""
