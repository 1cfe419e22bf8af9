"""Graphs with attributes: GraphML, GML and node-link JSON each make one, as networkx does."""
