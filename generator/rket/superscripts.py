"""Superscripts in HTML that survive copying.

A browser copies `SP<sup>2</sup>` as SP2, which is another network. So each superscript holds the
caret of its plain-text spelling, and the rule `sup > span { font-size: 0 }` hides it from sight.
"""


def superscript(html: str, bracketed: bool = False) -> str:
    """Return markup, which must be escaped already, raised so that it copies as `^…` or `^(…)`.

    >>> superscript("2")
    '<sup><span>^</span>2</sup>'
    """
    if bracketed:
        return f"<sup><span>^(</span>{html}<span>)</span></sup>"
    return f"<sup><span>^</span>{html}</sup>"
