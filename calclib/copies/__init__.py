"""A chapter copied as a design of one's own, with the files that it takes from other folders."""
