"""The `Analysis` that a user reads, and the steps that its results share."""
