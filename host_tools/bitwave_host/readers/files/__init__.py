"""What every format is read with: bytes, text, tables and numbers."""
