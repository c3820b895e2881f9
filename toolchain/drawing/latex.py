"""What every drawing in LaTeX needs: escaped text, and a document around it."""

from collections.abc import Sequence

import regex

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
_CONTROL = regex.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")
"""TeX stops at these, and no font has them."""
_LIGATURE = regex.compile(r"(?<=-)(?=-)|(?<=[!?`])(?=`)|(?<=')(?=')|(?<=,)(?=,)")
"""The places between two characters that TeX would join into another, as in `--`."""
_FONTS = r"""\usepackage{iftex}
% For scripts other than Latin, use XeLaTeX, and name a font that has them with \setmainfont.
\iftutex\usepackage{fontspec}\else\usepackage[T1]{fontenc}\fi"""


def escape(text: str) -> str:
    """Write text so that LaTeX prints it as it is."""
    return _LIGATURE.sub("{}", _CONTROL.sub("?", text).translate(_ESCAPES))


def document(body: str, packages: Sequence[str] = ()) -> str:
    """A file that compiles alone, and whose body can be pasted into a paper."""
    lines = [
        r"\documentclass[border=6pt]{standalone}",
        _FONTS,
        *(rf"\usepackage{{{package}}}" for package in packages),
        r"\begin{document}",
        body,
        r"\end{document}",
    ]
    return "\n".join(lines) + "\n"
