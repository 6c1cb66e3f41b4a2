"""An elastic Mindlin plate on a mesh of parallelograms: deflections, moments and influence surfaces."""
