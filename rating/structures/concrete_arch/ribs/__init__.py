"""The ribs: their sections, their forces by each analysis, and their checks."""
