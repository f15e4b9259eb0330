"""ACI 318. Clause numbers in these modules are those of 318-19 unless an edition is named.

Each formula is the inch-pound one, converted exactly, so that a result never depends on the
units in which it is shown.
"""
