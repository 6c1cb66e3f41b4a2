"""What is shown beside a steel girder bridge's rating."""
