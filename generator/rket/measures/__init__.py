"""Numbers from a network or its ket. Pure functions, no files."""
