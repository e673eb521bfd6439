"""`hdme.pyhdme` under the name that genus2isogenies imports."""

from hdme.pyhdme import (
    igusa_clebsch_from_modular_igusa,
    modular_igusa_from_igusa_clebsch,
    siegel_modeq_2step_isog_invariants_Q_wrapper,
    siegel_modeq_isog_invariants_Q_wrapper,
)

__all__ = [
    "igusa_clebsch_from_modular_igusa",
    "modular_igusa_from_igusa_clebsch",
    "siegel_modeq_2step_isog_invariants_Q_wrapper",
    "siegel_modeq_isog_invariants_Q_wrapper",
]
