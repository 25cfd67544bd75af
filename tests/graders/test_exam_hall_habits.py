"""What students write in an Indian exam hall. The verdicts are model-labelled."""

from pathlib import Path

import pytest

from graders import Choice, Formula, Match, Numeric, Phrase
from tests.templates.support import HEAD

MODES = ["Conduction", "Radiation", "Convection", "Advection"]
GROUPS = ["Biot number", "Fourier number", "Nusselt number"]
FIN = Formula("sqrt(h*P/(k*A))", symbols=["h", "P", "k", "A"])
WALL = Formula("L/(k*A)", symbols=["L", "k", "A"])
RADIUS = Formula("k/h", symbols=["k", "h"])
EFFECTIVENESS = Formula("1 - exp(-NTU)", symbols=["NTU"])
PLATE = Formula("0.332*Re^(1/2)*Pr^(1/3)", symbols=["Re", "Pr"])
BIOT = Phrase("Biot number", reject=["Nusselt number"])

# For each kind: a grader or a numerical key, and the answers that get each verdict.
KINDS = {
    "abbreviated-unit": [
        ("6.5 m^2", "correct", "6.5 Sq. mts ¦ 6.5 sq.mt ¦ 6.5 Sq.Mtrs. ¦ 6.5 sqmt ¦ 6.5 mts2"),
        ("6.5 m^2", "correct", "6.5 m.m ¦ 65000 sq. c.m ¦ 6.5 sq mts."),
        ("6.5 m^2", "incorrect", "7.5 Sq. mts ¦ 6.5 cu. mts ¦ 6.5 sq. c.m"),
        ("12 mm", "correct", "12 m.m ¦ 12 m.m. ¦ 12 M.M ¦ 1.2 c.m ¦ 0.012 mts ¦ 0.012 mt ¦ 12 mms"),
        ("12 mm", "correct", "12 m. m ¦ 0.012 Mts."),
        ("12 mm", "incorrect", "12 mts ¦ 12 c.m ¦ 14 m.m"),
        ("12 m", "incorrect", "12 m.m ¦ 12 k.m"),
        ("1250 W", "correct", "1250 Wt ¦ 1250 wts ¦ 1.25 K.W ¦ 1.25 k.w. ¦ 1.25 KWt ¦ 1250 Wts."),
        ("1250 W", "incorrect", "1350 Wt ¦ 1250 WT/S ¦ 1250 K.W ¦ 1250 K.J"),
        ("25 W/(m^2*K)", "correct", "25 Wt/m2K ¦ 25 W/sq.mt K ¦ 25 wts/mt2 K"),
        ("30 min", "correct", "30 mts ¦ 30 mnts ¦ 30 mints ¦ 1800 Secs."),
        ("30 s", "incorrect", "30 mts"),
        ("4 m/s", "correct", "4 mts/sec ¦ 4 mt/s ¦ 240 mts/min"),
        ("3 kg", "correct", "3 k.g ¦ 3 K.G. ¦ 3000 grms"),
        ("20 L", "correct", "20 lts ¦ 20 lt ¦ 20 Ltrs."),
        ("40 N", "correct", "40 Nt ¦ 0.04 K.N"),
        ("2 t", "correct", "2 MT"),
        ("12 mm", "correct", "12 M.m ¦ 12 m m"),
        ("12", "correct", "12 Nos ¦ 12 nos."),
        ("12", "incorrect", "14 Nos"),
    ],
    "absurd-unit": [
        ("1250 W", "review", "1250 Wd ¦ 1250 WK ¦ 1250 Wa ¦ 1250 Ws ¦ 1350 Wd"),
        ("12 mm", "review", "12 m.t ¦ 12 mP"),
        ("25 W/(m^2*K)", "review", "25 Wm2K ¦ 25 W/m2t"),
        ("1250 W", "incorrect", "1250 J ¦ 1250 W/m ¦ 1250 kWh ¦ 1250 N.m ¦ 1250 W/m2K ¦ 1250 V"),
        ("25 W/(m^2*K)", "incorrect", "25 W/mK ¦ 25 m2K/W ¦ 25 kJ/kgK ¦ 25 Pa.s ¦ 25 W/m3K"),
        ("0.72 W/(m*K)", "review", "0.72 WmK"),
    ],
    "fraction-as-power": [
        (FIN, "correct", "(hP/kA)½ ¦ m = [hP/(kA)]½ ¦ (hP/kA) ½ ¦ (hP)½/(kA)½ ¦ (kA/hP)⁻½"),
        (FIN, "incorrect", "(kA/hP)½ ¦ (hP/kA)⅓ ¦ ½(hP/kA)"),
        (PLATE, "correct", "0.332 Re½ Pr⅓ ¦ 0.332Re½Pr⅓"),
        (PLATE, "incorrect", "0.332 Re⅓ Pr½"),
        (Formula("m*v^2/2"), "correct", "½mv² ¦ ½ m v^2"),
        (Formula("(a+b)/2"), "review", "(a+b)½"),
        (Formula("u*t + g*t^2/2"), "correct", "ut + ½gt²"),
        (Formula("sin(x/2)"), "correct", "sin½x"),
    ],
    "two-values-with-a-slash": [
        ("1250 W", "review", "1250/1350 ¦ 1350/1250 ¦ 1250 / 1350 W ¦ 1250 W/1350 W ¦ 1,250/1,350"),
        ("1250 W", "review", "1.25/1.35 kW ¦ 1300/1350 ¦ 1250W / 1350W ¦ Q = 1250/1350"),
        ("-12 degC", "review", "12/-12 ¦ -12/12"),
        ("0.72", "review", "0.72/0.27"),
        ("12 mm", "review", "11/13"),
        ("0.75", "incorrect", "11/16"),
        ("0.75", "correct", "3/4 ¦ 75/100"),
        ("1250 W", "correct", "2500/2"),
        ("0.75", "incorrect", "2/3 ¦ 4/3"),
        ("4", "incorrect", "1/4"),
    ],
    "percentage-without-its-sign": [
        ("0.72", "review", "72 ¦ 71.6 ¦ efficiency = 72 ¦ 72.0"),
        ("0.72", "correct", "72% ¦ 72 percent"),
        ("0.72", "incorrect", "27 ¦ 7.2 ¦ 720"),
        ("45", "incorrect", "4500"),
        ("0.72 m", "incorrect", "72"),
    ],
    "dot-below-the-line": [(WALL, "review", "L/k.A"), (WALL, "incorrect", "k.A/L")],
    "lost-exponent": [
        (EFFECTIVENESS, "review", "1-e-NTU ¦ 1 - e -NTU ¦ 1-e(-NTU) ¦ ε = 1 − e−NTU"),
        (EFFECTIVENESS, "incorrect", "1+e^-NTU ¦ 1-NTU ¦ 1+e-NTU"),
        (Formula("exp(-t/tau)"), "review", "e-t/tau ¦ e-(t/τ)"),
        (Formula("exp(-m*x)"), "review", "e-mx"),
        (Formula("1.328/sqrt(Re)"), "review", "1.328 Re-0.5 ¦ 1.328Re-1/2 ¦ 1.328 Re-½"),
        (Formula("C*Ra^n"), "review", "C Ran ¦ C(Ra)n"),
        (WALL, "review", "L(kA)-1"),
        (FIN, "review", "(hP/kA)1/2 ¦ (hP/kA)0.5"),
        ("2.6e5", "review", "2.6x105 ¦ 2.6 × 105"),
        ("1.5e-3 m", "correct", "1.5x10-3 m"),
    ],
    "another-quantity": [
        (RADIUS, "review", "h r = k ¦ hr = k ¦ r_c h = k ¦ k = h r ¦ h*r = k ¦ 1/r = k/h"),
        (RADIUS, "review", "2r = k/h ¦ h = k/h ¦ r/2 = k/h ¦ r^2 = k/h"),
        (RADIUS, "correct", "r = k/h ¦ critical radius r = k/h ¦ r_c (m) = k/h ¦ rc = k/h"),
        (RADIUS, "incorrect", "r = h/k ¦ r_c = 2k/h"),
        (WALL, "review", "1/R = L/kA ¦ R A = L/k ¦ R/A = L/kA ¦ ln R = L/kA ¦ -R = L/kA"),
        (WALL, "review", "RkA = L ¦ R⁻¹ = L/kA ¦ 2 Rth = L/kA ¦ Rth^2 = L/kA ¦ Rth A = L/k"),
        (WALL, "correct", "R (K/W) = L/kA ¦ ΔT/Q = L/kA ¦ R_1-2 = L/kA ¦ R(L) = L/kA"),
        (FIN, "review", "m² = √(hP/kA) ¦ m^2 = hP/kA"),
    ],
    "decoration": [
        ("1250 W", "correct", "∴ Q = 1250 W // ¦ 1250 W ✓ ¦ 1250// ¦ ⇒ Q = 1.25 kW ✔️ ¦ 1250 W ||"),
        (
            "1250 W",
            "correct",
            "Ans: 1250 W /// ¦ 1250 W ← Ans ¦ Hence Q = 1250 W // Ans ¦ 1250 W #",
        ),
        ("1250 W", "incorrect", "∴ Q = 1350 W // ¦ -1250 W ✓"),
        (
            "1250 W",
            "review",
            "1250 W ✗ ¦ 1250 // 1350 ¦ ✓ ¦ Ans: // ¦ Ans -1250 W // ¦ 1350 ✗ 1250 ✓",
        ),
        (Choice("B", options=MODES), "correct", "(b) Radiation ✓ ¦ Ans: Radiation ¦ ∴ B // ¦ b ☑"),
        (Choice("B", options=MODES), "correct", "Ans:- (b) Radiation // ¦ ✓ Radiation"),
        (Choice("B", options=MODES), "incorrect", "(a) Conduction ✓ ¦ ∴ C //"),
        (Choice("B", options=MODES), "review", "(a) Radiation ✓ ¦ B ✗ ¦ A ✗ B ✓ ¦ A B ✓"),
        (
            BIOT,
            "correct",
            "Ans: Biot number ¦ Biot number ✓ ¦ ∴ Biot number // ¦ Ans - Biot number",
        ),
        (BIOT, "correct", "The answer is Biot number ¦ Biot number (Ans)"),
        (BIOT, "incorrect", "Ans: Nusselt number"),
        (BIOT, "review", "Biot number ✗ ¦ Ans: not Biot number ¦ Ans:"),
        (WALL, "correct", "∴ R = L/kA // ¦ L/kA ✓ ¦ ∴ Ans: L/kA ¦ R = L/kA (Ans)"),
        (WALL, "incorrect", "∴ R = kA/L // ¦ Ans: -L/kA //"),
        (Match("A-3,B-1,C-2"), "correct", "A-3, B-1, C-2 ✓ ¦ ∴ 312 //"),
        (Match("A-3,B-1,C-2"), "incorrect", "321 ✓"),
    ],
    "abbreviated-word": [
        (BIOT, "correct", "Biot No ¦ Biot no. ¦ BIOT NO. ¦ Ans: Biot No // ¦ Biot num ¦ Biot №"),
        (BIOT, "incorrect", "Nusselt No."),
        (BIOT, "review", "No ¦ No Biot ¦ Biot? No ¦ Prandtl No"),
        (Phrase("Biot No."), "correct", "Biot number"),
        (Phrase("number of transfer units"), "correct", "No. of transfer units"),
        (Phrase("heat transfer coefficient"), "correct", "heat transfer coeff."),
        (Phrase("film temperature"), "correct", "Film temp"),
        (Phrase("no slip"), "review", "number slip"),
        (Choice("A", options=GROUPS), "correct", "Biot No ¦ (a) Biot No. ✓"),
        (Choice("A", options=GROUPS), "incorrect", "Fourier No"),
    ],
}
CASES = [
    pytest.param(key, typed, verdict, id=f"{kind}:{typed}")
    for kind, rows in KINDS.items()
    for key, verdict, answers in rows
    for typed in answers.split(" ¦ ")
]


@pytest.mark.parametrize(("key", "typed", "verdict"), CASES)
def test_the_verdict(key, typed, verdict):
    grader = Numeric(key) if isinstance(key, str) else key
    assert grader.grade(typed).verdict == verdict


def test_such_answers_are_marked_from_a_sheet(cli):
    Path("t.yaml").write_text(
        HEAD + "text: Say.\nsteps: {A: 6.5 * metre**2, eta: 0.72}\nparts:\n"
        "- {type: numerical, answer: A, unit: m^2}\n"
        "- {type: numerical, answer: eta}\n"
        "- {type: formula, answer: L/(k*A), symbols: [L, k, A]}\n"
        "- {type: text, accept: Biot number}\n"
        "- {type: mcq, options: [Conduction, Radiation], right: Radiation, fixed_order: true}\n"
    )
    Path("b.yaml").write_text("id: quiz\ntitle: Quiz\nsections: [{questions: [{use: t}]}]")
    Path("roster.csv").write_text("roll,name\nS1,Student\n")
    Path("answers.csv").write_text(
        "roll,1a,1b,1c,1d,1e\nS1,6.5 Sq. mts //,72,1/R = L/kA,Ans: Biot No,(b) Radiation ✓\n",
        encoding="utf-8",
    )
    cli("add", "t.yaml")
    cli("issue", "b.yaml", "--roster", "roster.csv", "--no-pdf", "--out", "out")
    cli("grade", "quiz", "answers.csv")
    (row,) = cli("marks", "quiz").rows
    assert [row[f"1{letter}"] for letter in "abcde"] == ["1", "", "", "1", "1"]
