"""Load combinations and the design codes."""
