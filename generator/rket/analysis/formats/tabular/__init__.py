"""From CSV text and workbooks to a diagram, or to parts lists.

`delimited` and `workbook` give a `grid` of cells, `layout` finds the tables in it by their
`headers`, and `table_rows` reads their rows. `sheets` leads, and takes the links as an `edge_list`,
as `bare_links` with no header or as a `matrix`, and the blocks' data from any tables of `parts`.
"""
