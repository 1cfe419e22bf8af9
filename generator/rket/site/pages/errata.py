"""Where the source papers, as printed in our copies, differ from the values computed here."""

from typing import NamedTuple

from rket.api.network import Network
from rket.measures.failure_modes import leading_terms
from rket.measures.typesetting import polynomial_text
from rket.networks.ids import networks
from rket.networks.names import parse
from rket.site.content.rendering import Files, Site
from rket.tables.columns import BY_KEY
from rket.tables.optima import intervals
from rket.tables.record import record_of


class Erratum(NamedTuple):
    """A place in a paper, the networks it is about, what is printed, and what is right."""

    where: str
    networks: tuple[str, ...]
    printed: str
    right: str


def errata_files(site: Site) -> Files:
    """Return the errata page."""
    papers = {
        "Graham, Khan and Nasriani (2020)": _graham(),
        "Kopociński (1973)": _kopocinski(),
        "Silvestri (2014)": _SILVESTRI,
        "Hassan, Udriste and Balan": _HASSAN,
    }
    return site.page("errata/", "errata.md", papers=papers)


def _graham() -> list[Erratum]:
    def factor(where: str, name: str, printed: str) -> Erratum:
        return Erratum(where, (name,), printed, f"{Network.parse(name).ket.entropy_factor:.3f}")

    def moment(name: str, key: str, printed: str) -> Erratum:
        where = f"Table A3, {BY_KEY[key].title.lower()} (last digit)"
        return Erratum(where, (name,), printed, f"{record_of(parse(name))[key]:.4f}")

    def states(name: str, printed: str) -> Erratum:
        right = "{energy_states}, {degeneracy}".format_map(record_of(parse(name)))
        return Erratum("Table A4, energy states and degeneracy", (name,), printed, right)

    printed_factors = {"PS3S": "1.957", "PSSP": "1.759", "P": "3.690", "SP": "1.780"}
    last_digits = {"S": "1.360", "P3": "4.060"}
    bridge = Network.parse("B1").ket
    short_paths = sum(len(path) == 3 for path in Network.parse("SPPSP").minimal_paths())
    odd = next(n for n in networks(7, "bridge") if abs(record_of(n)["parity"]) > 2)
    return [
        Erratum("Table A2", ("SPS3S",), "SPS3S and SPSS3 as two networks", "They are one network"),
        *[factor("Table A3, c", name, value) for name, value in printed_factors.items()],
        *[factor("Table A3, c (last digit)", name, value) for name, value in last_digits.items()],
        moment("P4", "mttf", "2.0830"),
        moment("P3S", "mttf", "1.5830"),
        moment("P3S", "sigma", "1.0830"),
        states("S3PS", "60, 2"),
        states("PSP3", "10, 12"),
        Erratum(
            "Table A4, tie order",
            ("PSPS",),
            "3",
            f"{Network.parse('PSPS').ket.tie_order}, by the rule that fits the other 40 rows",
        ),
        Erratum("Tables 2 and 3", (), "Columns headed λσ and λ·mttf", "Their values are c"),
        factor("Equation 25, c", "P3", "3.437"),
        Erratum(
            "Equation 35",
            ("B1",),
            "σ = √41/12, c = 0.3756",
            f"σ = √({bridge.variance}) = {bridge.sigma:.4f}, c = {bridge.entropy_factor:.3f}",
        ),
        Erratum(
            "Equation 36",
            ("B1",),
            "The triangle-star rule for impedances gives a structure function",
            "It keeps resistance, not reliability",
        ),
        Erratum(
            "Equation 38",
            (),
            "Weibull moments as powers of Z alone",
            "E[T^k] = s^k Γ(1 + k/β) Σ r_j j^(−k/β)",
        ),
        Erratum(
            "Section 4",
            ("SPPSP",),
            "3 tie paths of order 3",
            f"{short_paths}. Only the first non-zero coefficient always counts paths",
        ),
        Erratum(
            "Section 5",
            ("SPP3S", "P(SP)^2"),
            "c identifies a network",
            f"These two share their whole ket, {Network.parse('SPP3S').ket}",
        ),
        Erratum(
            "Section 7.2",
            (record_of(odd)["id"],),
            "Bridges have parity ±2",
            f"Parity {record_of(odd)['parity']} appears at 7 blocks".replace("-", "−"),
        ),
    ]


def _kopocinski() -> list[Erratum]:
    _, (_, second) = leading_terms(Network.parse("S5").ket)
    small_p = record_of(intervals(4, "sp", "II")[0].nodes[0])["id"]
    return [
        Erratum(
            "Table 2, n = 5, no. 1, second term",
            ("S5",),
            "−5/2 p + 10 p^2",
            polynomial_text(second, "p").replace("*", " ").replace("-", "−"),
        ),
        Erratum("Conclusions, n = 4", (small_p,), "5 is optimum for small p", "Its dual 5′ is"),
        Erratum(
            "Extremal cases",
            (),
            "The parallel network 1′ is optimum at p = 0, and the chain 1 at p = 1",
            "The reverse: at p = 0 blocks only fail short, which a chain survives longest",
        ),
    ]


_SILVESTRI = [
    Erratum(
        "Minimal paths",
        (),
        "Every path of a directed acyclic graph is minimal",
        "In his Complex 1, 3 of the 5 are. His reliabilities are not affected",
    )
]
_HASSAN = [
    Erratum(
        "Theorem 4.5",
        (),
        "A family of lines has at most six parameters",
        "Counted the same way, a_1 = a_2 = b_2 = 0 leaves seven, for there R = b_1(a_4 t + b_4)",
    ),
    Erratum("Section 4.3, Case 1, the equation for t³", (), "−a_2 a_3 a_4", "+a_2 a_3 a_4"),
    Erratum(
        "Section 4.3, Case 2 (ii)",
        (),
        "a_6 as in Case 2 (i), and the right a_6 set equal to 0",
        "As in Case 3",
    ),
    Erratum(
        "Section 4.5",
        (),
        "Three flats with R = 0, the third R_1 = R_4 = R_5 = 0",
        "One for each of the four minimal cuts; the third needs only R_4 = R_5 = 0",
    ),
]
