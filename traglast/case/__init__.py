"""The case format: reading files, quantities with units, and the schema of each kind."""
