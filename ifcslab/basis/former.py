"""`[voided.custom]`: a void former that is not in the catalogue."""

import math
from typing import Annotated, Self

from pydantic import model_validator

from ifcslab.basis.fields import Name, Switch, Table, quantity, ratio
from ifcslab.basis.quantities import Kind
from ifcslab.model.criteria import Former
from ifcslab.model.units import MM

SIZE = Kind("a former's size", 50 * MM, 1500 * MM, ("270 mm", "10 in"))
VOLUME = Kind("a former's volume", 2e-4, 1.0, ("10.3 L", "0.36 ft3"))
Size = Annotated[float | None, quantity(SIZE)]


class Custom(Table):
    name: Name = None
    width: Size = None
    height: Size = None
    spacing: Size = None
    volume: Annotated[float | None, quantity(VOLUME)] = None
    least_slab: Size = None
    shear_factor: Annotated[float | None, ratio(0.1, 1)] = None
    cracking_factor: Annotated[float | None, ratio(0.1, 1)] = None
    caged: Switch = None

    @model_validator(mode="after")
    def _is_a_former(self) -> Self:
        self.former()
        return self

    def former(self) -> Former:
        """With no height and no volume it is a sphere."""
        if not (self.width and self.spacing and self.least_slab and self.shear_factor):
            raise ValueError("needs width, spacing, least_slab and shear_factor")
        height = self.height or self.width
        if not (self.volume or math.isclose(height, self.width)):
            raise ValueError("needs the volume of one former, since it is not a sphere")
        volume = self.volume or math.pi / 6 * self.width**3
        if self.width >= self.spacing:
            raise ValueError("leaves no concrete between formers: spacing must exceed width")
        if height >= self.least_slab:
            raise ValueError("leaves no concrete over the formers: least_slab must exceed height")
        if not 1 / 3 <= volume / (self.width**2 * height) <= 1 + 1e-9:
            raise ValueError("needs a volume of between a third and all of width × width × height")
        return Former(
            name=self.name or "Custom former",
            width=self.width,
            height=height,
            pitch=self.spacing,
            volume=volume,
            least_slab=self.least_slab,
            shear_factor=self.shear_factor,
            cracking_factor=self.cracking_factor or Former.cracking_factor,
            caged=self.caged is not False,
        )
