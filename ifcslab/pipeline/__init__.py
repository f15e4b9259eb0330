"""Runs the stages over a whole building."""
