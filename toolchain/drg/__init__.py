"""Word-aligned Discourse Representation Graphs, after Basile and Bos."""
