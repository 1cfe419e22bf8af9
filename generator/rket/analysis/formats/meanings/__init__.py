"""What titles and units mean, for every reader.

`vocabulary` and `units` are the tables, `titles` applies them to a title, and `amounts` to a cell.
"""
