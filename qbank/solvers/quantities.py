"""The kinds of quantity that solvers take and return, each with its unit and natural limits."""

from typing import Annotated

from qbank.solvers.declare import Units, Values

Number = Annotated[Values, Units("")]
Positive = Annotated[Values, Units("", above=0)]
NonNegative = Annotated[Values, Units("", at_least=0)]
Count = Annotated[Values, Units("", at_least=1)]
Fraction = Annotated[Values, Units("", at_least=0, at_most=1)]
Emissivity = Annotated[Values, Units("", above=0, at_most=1)]

Length = Annotated[Values, Units("m", above=0)]
Distance = Annotated[Values, Units("m", at_least=0)]
Area = Annotated[Values, Units("m^2", above=0)]
Time = Annotated[Values, Units("s", at_least=0)]
Duration = Annotated[Values, Units("s", above=0)]
Speed = Annotated[Values, Units("m/s", above=0)]
MassFlow = Annotated[Values, Units("kg/s", above=0)]

Temperature = Annotated[Values, Units("K", at_least=0)]
PositiveTemperature = Annotated[Values, Units("K", above=0)]
Difference = Annotated[Values, Units("delta_K")]
PositiveDifference = Annotated[Values, Units("delta_K", above=0)]

Conductivity = Annotated[Values, Units("W/(m*K)", above=0)]
Density = Annotated[Values, Units("kg/m^3", above=0)]
VapourDensity = Annotated[Values, Units("kg/m^3", at_least=0)]
SpecificHeat = Annotated[Values, Units("J/(kg*K)", above=0)]
LatentHeat = Annotated[Values, Units("J/kg", above=0)]
Diffusivity = Annotated[Values, Units("m^2/s", above=0)]
Viscosity = Annotated[Values, Units("Pa*s", above=0)]

FilmCoefficient = Annotated[Values, Units("W/(m^2*K)", above=0)]
Resistance = Annotated[Values, Units("K/W", above=0)]
AreaResistance = Annotated[Values, Units("m^2*K/W", at_least=0)]
HeatRate = Annotated[Values, Units("W")]
HeatFlux = Annotated[Values, Units("W/m^2")]
