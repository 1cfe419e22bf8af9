"""The analysis of a user's diagram as one self-contained HTML page."""

from rket.report.page import write_report

__all__ = ["write_report"]
