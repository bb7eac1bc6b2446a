"""From a section to graded quadrilaterals."""
