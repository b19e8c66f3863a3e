"""What all routes share: parsers, errors, pagination and the OpenAPI description."""
