"""The public classes and functions, which `rket` exports."""
