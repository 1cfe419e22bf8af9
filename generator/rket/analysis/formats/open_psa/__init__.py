"""Open-PSA XML: definitions, then formulas and the lives of events, then a diagram; and back."""
