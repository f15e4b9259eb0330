"""Meshes and plans: shapes with no knowledge of IFC or of floors."""
