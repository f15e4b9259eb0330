"""Recipes for IfcPatch, which loads them by file name from the folder in IFCPATCH_RECIPE_DIR."""
