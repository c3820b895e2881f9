"""What experts do together: review queues, approval, blind annotation and agreement."""
