"""One joint by FE and by every formula: compare, solve, and the list of models."""
