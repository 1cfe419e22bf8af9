"""From a `Diagram` to a file.

`writing` chooses the format. `fault_tree` and `elimination` turn a diagram into gates, for Open-PSA
and for drawing.
"""
