"""Routes that read and draw analyses."""
