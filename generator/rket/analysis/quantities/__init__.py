"""What is computed from the engine's structure function, one kind of quantity a module."""
