"""Steel girder bridges, one girder line at a time (docs/steel-girder.md and docs/beam-ends.md)."""
