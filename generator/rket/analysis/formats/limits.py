"""The sizes past which a diagram file is refused."""

FILE_BYTES = 32 * 2**20
UNPACKED_BYTES = 256 * 2**20
NESTING = 64
EXPANDED_LINKS = 200_000
