"""A chapter folder, and how its notebooks become a record."""
