"""From files in memory to a site on disk, and a local server for it."""
