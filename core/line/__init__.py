"""Transfer lines: cost against cycle time, and simulation with breakdowns and buffers."""
