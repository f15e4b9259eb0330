"""Our own IFC generator, and the sample models that it makes."""
