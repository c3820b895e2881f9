"""What experts do together: queues, approval, blind annotation and agreement."""
