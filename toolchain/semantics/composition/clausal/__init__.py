"""What holds between the clauses of a sentence, beyond what their derivation says."""
