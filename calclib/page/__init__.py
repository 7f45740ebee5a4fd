"""What a notebook shows: typeset lines in blocks of plain data, and their HTML."""
