"""From the fields of one block to its life, its repair and its quantity.

`field_reader` leads. It asks `homonyms` which fields are data, `unit_columns` for their units,
`derived` for the life and the repair, and `counts` for the quantity. What fails there may be among
the `asides`. The result is a `block_data`, and `findings` records what became of each field.
"""
