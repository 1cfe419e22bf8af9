"""The fast path: the rows of thousands of networks at once, as arrays.

It gives the values and the text of `record.record_of`, which defines them.
"""
