"""What pages are made from: the entries, their formulas, curves and terms, and the renderer."""
