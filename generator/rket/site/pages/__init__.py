"""The pages, one kind a module. Each returns its files and writes nothing."""
