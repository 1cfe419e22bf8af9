"""From what a reader has gathered to a `Diagram`.

A reader fills a `draft`. To finish it, `joining` adds the parts lists of `part_names`, `settling`
chooses the unit of time, and `copies` draws out the quantities.
"""
