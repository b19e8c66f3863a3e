"""The pages on which a case is written: templates, the form, the YAML, and files."""
