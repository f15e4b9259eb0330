"""Design the concrete floors of an IFC model."""
