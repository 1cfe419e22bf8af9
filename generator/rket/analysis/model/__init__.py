"""The one model of a user's system, which every reader produces and the engine takes."""
