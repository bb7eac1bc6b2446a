"""Axisymmetric linear elasticity on high-order elements."""
