"""Cases and their revisions."""
