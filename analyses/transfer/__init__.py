"""A whole project as one ZIP file: export and import."""
