"""The FE model and its results in other programs' formats."""
