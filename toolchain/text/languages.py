"""The languages that the toolchain knows."""

DEFAULT_LANGUAGE = "en"
