"""Slab and beams as one model (docs/arch-deck.md). It needs SciPy, so it is imported on demand."""
