"""What carries the trucks to the ribs: the slab, stringers, floor beams and posts."""
