"""The sizes beyond which a case is refused."""

CASE_BYTES = 5_000_000
NESTING = 32
SPANS = 500
LOADS = 5_000
MEMBERS = 20_000
COMBINATIONS = 2_000
PROBES = 5_000

TOO_DEEP = f"the input is nested deeper than the limit of {NESTING} levels"
