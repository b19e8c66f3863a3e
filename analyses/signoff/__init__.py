"""Submitting, checking and approving revisions, and the comments on them."""
