"""Routes for translations, their alignments and the BOWs on those."""
