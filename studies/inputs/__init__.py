"""From a user's file to a resolved joint."""
