"""Asking for work and claiming it: revisions, jobs, leases, and waking those who wait."""
