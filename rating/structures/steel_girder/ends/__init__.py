"""A girder over its bearings (docs/beam-ends.md)."""
