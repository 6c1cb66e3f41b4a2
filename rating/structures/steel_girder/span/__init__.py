"""A girder along its length: its sections, and its resistance in flexure, shear and service."""
