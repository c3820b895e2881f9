"""Learning from corrections with numpy alone: adapters over the frozen, shipped models."""
