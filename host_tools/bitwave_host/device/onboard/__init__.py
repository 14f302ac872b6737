"""Scripts that the host sends to a board. None of them is imported here."""
