"""IFC entities as plain values: elements, materials, storeys and structural actions."""
