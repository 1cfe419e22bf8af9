"""Tables written out as CSV text and as workbooks."""

import csv
import io

import openpyxl


def workbook(**tables):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in tables.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return book


def saved(book):
    book.save(file := io.BytesIO())
    return file.getvalue()


def as_csv(rows, separator=","):
    csv.writer(file := io.StringIO(), delimiter=separator).writerows(rows)
    return file.getvalue()


def lines(text):
    """Return the text of a file that is written on one line, with | between its rows."""
    return text.replace("|", "\n")
