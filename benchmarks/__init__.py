"""The speed targets, each measured against its yardstick in one run."""
