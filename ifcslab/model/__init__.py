"""Frozen values in SI floats and Shapely shapes: all that passes between the stages."""
