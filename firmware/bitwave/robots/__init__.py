"""What robots and games ask for beyond one shortest route."""
