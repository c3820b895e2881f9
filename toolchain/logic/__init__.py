"""DRSs as first-order logic, and proofs that one text entails or contradicts another."""

ENTAILMENT, CONTRADICTION, NEUTRAL = LABELS = "ENTAILMENT", "CONTRADICTION", "NEUTRAL"
