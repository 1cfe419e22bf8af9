"""The sizes past which a diagram file is refused."""

FILE_BYTES = 32 * 2**20
UNPACKED_BYTES = 256 * 2**20
NESTING = 64
EXPANDED_LINKS = 200_000
HEADER_ROWS = 200
COLUMNS = 2000
CELLS = 20_000_000
