"""What the tests of trees, derivations and graphs share."""

LONG = (
    "The old keeper of the harbour told his youngest daughter on Sunday that the fishing boats "
    "would stay in port until the storm had passed because nobody could repair their torn nets "
    "before the spring."
)


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def spills(frame):
    """Whether a drawing is wider than its window."""
    return frame.evaluate("frame => frame.scrollWidth > frame.clientWidth")
