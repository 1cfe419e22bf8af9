"""The exact engine, which turns a diagram into its structure function.

`reduction` merges what is in series or parallel; `frontier` and `votes` compile the rest of the
graph to a decision diagram; `modules` resolves repeated blocks. The outcome is a `Structure`.
"""
