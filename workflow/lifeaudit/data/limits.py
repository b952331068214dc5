"""Bounds on the shape of a data file, beside the one on its size in `base.limits`."""

ROWS = 10_000_000
COLUMNS = 2_000
LINE_LENGTH = 1_000_000  # in a table; a pasted list may be one long line
HEAD_ROWS = 200  # the header is sought among these
SHEET_ROWS = 1_048_576  # Excel's own limit
SHEETS = 200
WORKBOOK_UNPACKED_BYTES = 200_000_000
# Real sheets shrink about tenfold. Small parts may shrink more, and do no harm.
WORKBOOK_RATIO = 100
WORKBOOK_SMALL_BYTES = 5_000_000
