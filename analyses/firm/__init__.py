"""The letterhead of the firm."""
