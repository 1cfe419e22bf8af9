"""From CSV text and workbooks to the rows of tables.

`delimited` and `workbook` give a `grid` of cells, `layout` finds the tables in it by their
`headers`, and `records` reads their rows.
"""
