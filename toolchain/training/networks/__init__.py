"""The networks as torch modules, and how they are fitted and exported."""
