"""A short text in several languages."""

EN = [
    "The old fox did not find the grapes.",
    "Anna Smith lives in New York.",
    "She sells books.",
    "The weather was cold, and nobody came.",
    "We opened the window in 1998.",
]
NL = [
    "De oude vos vond de druiven niet.",
    "Anna Smith woont in New York en verkoopt boeken.",
    "Het weer was koud, en niemand kwam.",
    "We openden het raam in 1998.",
]
UNRELATED = {
    "en": ["My sister plays the piano every evening.", "The train to London leaves at noon."],
    "nl": ["Hij heeft gisteren een nieuwe fiets gekocht.", "De kinderen zwemmen graag in de zee."],
}
