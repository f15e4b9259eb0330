"""The members of the equivalent frame, ACI 318-14 8.11."""

from ifcslab.model.units import Metres, Pascals


def joint_inertia(at_face: float, column_width: Metres, frame_width: Metres) -> float:
    """Of the slab-beam within a column, 8.11.3.1."""
    return at_face / max(1 - column_width / frame_width, 0.05) ** 2


def torsional_stiffness(
    modulus: Pascals, constant: float, column_width: Metres, cross_span: Metres
) -> float:
    """Kt of the member on one side of a column, R8.11.5."""
    return 9 * modulus * constant / (cross_span * max(1 - column_width / cross_span, 0.05) ** 3)


def equivalent_column(columns: float, torsional: float) -> float:
    """Kec, R8.11.4: the columns and the torsional members are springs in series."""
    return columns * torsional / (columns + torsional)


def interior_face(half_width: Metres, span: Metres) -> Metres:
    """From a column's centre to the section for negative moment, 8.11.6.1."""
    return min(half_width, 0.175 * span)


def exterior_face(half_shaft: Metres, half_capital: Metres) -> Metres:
    """8.11.6.2 and 8.11.6.3."""
    return (min(half_shaft, half_capital) + half_capital) / 2
