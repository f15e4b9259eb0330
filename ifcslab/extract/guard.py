"""What one element's or one floor's odd geometry can raise. It must not stop the others."""

import numpy as np
from shapely.errors import ShapelyError

from ifcslab.extract.elements import UnreadableBody

GEOMETRY_FAULTS = (
    UnreadableBody,
    ShapelyError,
    ArithmeticError,
    ValueError,
    IndexError,
    np.linalg.LinAlgError,
)
