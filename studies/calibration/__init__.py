"""Regenerates every coefficient that is fitted to this project's FE."""
