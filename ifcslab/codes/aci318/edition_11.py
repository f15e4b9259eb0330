"""ACI 318-11. For slabs, 318-14 renumbered these rules without changing them."""

from ifcslab.codes.aci318.clauses import clauses_of
from ifcslab.codes.aci318.edition_14 import Edition14


class Edition11(Edition14):
    name = "aci318-11"
    title = "ACI 318-11"
    clauses = clauses_of("318-11")
