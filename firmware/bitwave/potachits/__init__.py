"""Potachits, 2006: routes with a limit on their edges."""
