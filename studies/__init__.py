"""What users ask of a joint: every command, as a function that returns a typed result."""
