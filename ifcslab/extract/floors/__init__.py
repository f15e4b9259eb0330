"""Which slabs are suspended concrete floors, and their outlines and regions."""
