"""The equivalent specified strength of concrete, from cores."""

from collections.abc import Sequence

from rating.bridge_file.problems import InputError, Problem, refuse_if_any
from rating.records.working import Step
from rating.working.steps import StepReader
from rating.working.terms import Source, Term, given, sqrt, total

LEAST_KSI, GREATEST_KSI = 0.2, 20.0
MOST_CORES = 100

_ARTICLE = "ACI 562-13 6.4.3"
_SAMPLE_FACTORS = {2: 2.40, 3: 1.47, 4: 1.28, 5: 1.20, 6: 1.15, 8: 1.10, 10: 1.08, 16: 1.05, 25: 1.02}
_CONFIRMED_COUNTS = (2, 4, 5)  # those that Le and Stallings (2014) quote
_KEY = "strengths_ksi"


def equivalent_strength_ksi(strengths_ksi: Sequence[float]) -> Term:
    """The strengths are those corrected for each core's diameter, moisture and length."""
    refuse_if_any(_problems(strengths_ksi))
    cores = [given(ksi, f"f_{number}", f"Core {number}", "ksi") for number, ksi in enumerate(strengths_ksi, 1)]
    count = given(len(cores), "n", "Number of cores")
    mean = (total(cores).named("Σ_f", "Sum of the strengths", "ksi") / count).named("f_m", "Mean strength", "ksi")
    squares = total((core - mean) ** 2 for core in cores).named("Σ_d", "Sum of the squared deviations", "ksi²")
    deviation = sqrt(squares / (count - 1)).named("s", "Sample standard deviation", "ksi")
    variation = (deviation / mean).named("V", "Coefficient of variation")
    equivalent = 0.9 * mean * (1 - 1.28 * sqrt((_sample_factor(len(cores)) * variation) ** 2 / count + 0.0015))
    if float(equivalent) <= 0:
        scatter = f"The cores scatter so widely (V = {float(variation):.2f}) that the equation leaves no strength."
        raise InputError([Problem((_KEY,), f"{scatter} Check the values, or test more cores.")])
    return equivalent.named("f′_c,eq", "Equivalent specified strength", "ksi", _ARTICLE)


def core_working(strengths_ksi: Sequence[float]) -> list[Step]:
    """The last step is the result."""
    return StepReader((0, 0, 0)).steps(equivalent_strength_ksi(strengths_ksi))


def _sample_factor(count: int) -> Term:
    """Between the table's rows that of fewer cores, whose factor is the greater."""
    row = max(each for each in _SAMPLE_FACTORS if each <= count)
    label = f"Factor for {row} cores" + ", the nearest row on the safe side" * (row != count)
    return given(_SAMPLE_FACTORS[row], "k_c", label, "", Source(_ARTICLE, confirmed=row in _CONFIRMED_COUNTS))


def _problems(strengths_ksi: Sequence[float]) -> list[Problem]:
    if not 2 <= len(strengths_ksi) <= MOST_CORES:
        return [Problem((_KEY,), f"Give from 2 to {MOST_CORES} cores, not {len(strengths_ksi)}.")]
    within = f"Give a strength from {LEAST_KSI:g} to {GREATEST_KSI:g} ksi."
    return [
        Problem((_KEY, position), f"{ksi:g} is out of range. {within}")
        for position, ksi in enumerate(strengths_ksi)
        if not LEAST_KSI <= ksi <= GREATEST_KSI
    ]
