"""The sources, recomputed: each published value beside ours."""
