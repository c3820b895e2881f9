"""What every drawing in LaTeX needs: escaped text, and a document around it."""

_ESCAPES = str.maketrans(
    {character: f"\\{character}" for character in "#$%&_{}"}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "[": "{[}",
        "*": "{*}",
    }
)


def escape(text: str) -> str:
    """Write text so that LaTeX prints it as it is."""
    return text.translate(_ESCAPES)


def document(body: str) -> str:
    """A file that compiles alone, and whose body can be pasted into a paper."""
    lines = [
        r"\documentclass[border=6pt]{standalone}",
        r"\begin{document}",
        body,
        r"\end{document}",
    ]
    return "\n".join(lines) + "\n"
