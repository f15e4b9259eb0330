"""The columns, walls and beams that carry a floor."""
