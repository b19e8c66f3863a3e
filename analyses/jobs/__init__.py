"""Jobs: the row is the truth, and the broker carries only its id."""
