"""RePyability's JSON: its diagrams, and the models of their components."""
