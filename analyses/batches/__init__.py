"""Many jobs from one request: lists of cases and parameter sweeps."""
