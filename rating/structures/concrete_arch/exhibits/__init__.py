"""What a report shows of a rib arch beside its rows."""
