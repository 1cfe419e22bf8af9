"""The sizes, in blocks, past which a request is refused."""

DEFAULT_BLOCKS = 9
SITE_BLOCKS = 10
BRIDGE_BLOCKS = 12
TABLE_BLOCKS = 20
NETWORK_BLOCKS = 200
