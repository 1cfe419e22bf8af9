"""The fast path: the measures of thousands of networks at once, as arrays.

The tests compare it with the plain way, one network at a time.
"""
