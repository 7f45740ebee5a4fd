"""Questions put to a design: sweeps and limits, both by the record evaluated on arrays."""
