"""The certificates of stored results."""
