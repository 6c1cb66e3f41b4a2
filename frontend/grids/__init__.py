"""Grids of thickness readings, from the sheets in which inspectors keep them."""
