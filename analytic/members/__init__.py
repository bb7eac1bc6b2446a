"""Closed forms for the stiffness of the clamped members. `registry` lists them all."""
