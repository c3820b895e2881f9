"""What all routes share: permissions, parsing, paging, errors and the schema."""
