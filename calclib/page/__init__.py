"""What a notebook shows: blocks of plain data, and their HTML."""
