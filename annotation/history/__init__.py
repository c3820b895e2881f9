"""What has happened to a document: its BOWs, its past revisions, its comments and the feed."""
