"""A slab as an elastic plate (docs/slab.md). It needs SciPy, which is slow to import, so it is imported on demand."""
