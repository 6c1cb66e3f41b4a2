"""What bridges of parallel girders share, whatever the girders are made of."""
