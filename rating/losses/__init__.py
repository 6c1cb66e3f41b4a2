"""Section loss through time: what inspections measured, what changed, and when posting will begin."""
