"""Finds what Home Assistant's log holds against hemopt."""

import re

RECORD_START = re.compile(r"^(?=\d{4}-\d\d-\d\d \d\d:\d\d:\d\d)", re.MULTILINE)
OURS = re.compile(r"\b(hemopt(_core)?(?!-demo)|simulated_home)\b")
TROUBLE = re.compile(
    r" (ERROR|CRITICAL) \(|Traceback|Detected (blocking call|that|code)|deprecated"
)


def complaints(log: str) -> list[str]:
    """Each error, traceback, blocking call or misuse that involves hemopt or the simulated home."""
    # Where the checkout lies says nothing about whose fault a traceback is.
    records = (re.sub(r"[^\s\"]*/(?=\.cache/|demo/)", "", text) for text in RECORD_START.split(log))
    return [record.strip() for record in records if TROUBLE.search(record) and OURS.search(record)]
