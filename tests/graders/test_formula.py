"""Formula answers, by family. The verdicts are model-labelled."""

import pytest

from graders.formula import MAX_DEPTH, MAX_LENGTH, Formula, symbol_latex

# (key, symbols): {verdict: answers, separated by " ¦ " or a new line}
CASES = {
    ("k*A*(T1-T2)/L", "k A T1 T2 L"): {
        "correct": r"""
            (T₁−T₂)kA/L ¦ -kA(T2-T1)/L ¦ (T1-T2)/(L/kA) ¦ k.A.(T1-T2)/L ¦ k x A x (T1-T2)/L
            k×A×(T1–T2)÷L ¦ KA(t1-t2)/l ¦ kA{T1-T2}/L ¦ 𝑘𝐴(𝑇1−𝑇2)/𝐿 ¦ ｋＡ（Ｔ１－Ｔ２）／Ｌ
            Answer: kA(T1-T2)/L. ¦ The heat rate is kA(T1-T2)/L ¦ Ans:- Q = kA(T1-T2)/L
            =kA(T1-T2)/L ¦ kA(T1-T2)/L = Q ¦ Q = kA(T1-T2)/L W ¦ kA(T1-T2)/L (in watts)
            Q = kA(T1-T2)/L = (T1-T2)/(L/kA) ¦ kA(T1-T2)/L, where k is the conductivity
            \dot{Q}_{cond} = \dfrac{k\,A\,(T_1-T_2)}{L} ¦ \(\frac{kA}{L}\big(T_1-T_2\big)\)
            $$k \cdot A \times \frac{T_1-T_2}L$$ ¦ \frac kL A\left[T_1-T_2\right] ¦ kAL⁻¹(T1-T2)
            \mathrm{k}\mathrm{A}\left\{\mathrm{T}_1-T_{\text{2}}\right\}/L ¦ Q̇ = kA(T1-T2)/L
            (kA/L)(T1-T2) ¦ kA/L*(T1-T2) ¦ q'' = kA(T1-T2)/L ¦ Ans. kA(T1-T2)/L ¦ "kA(T1-T2)/L"
        """,
        "incorrect": r"kA(T2-T1)/L ¦ kA(T1+T2)/L ¦ Q = k(T1-T2)/L ¦ 0 ¦ kAT1/L ¦ L/kA",
        "review": r"""
            kA/L(T1-T2) ¦ kAΔT/L ¦ kA(T1-T3)/L ¦ kA(T1-T2/L ¦ kA(T1-T2]/L ¦ kA|T1-T2|/L ¦ idk
            Q/A = k(T1-T2)/L ¦ Q = kA/L = kA(T1-T2)/L ¦ Q = ¦ ±kA(T1-T2)/L ¦ all ¦ kA(T1-T2)/L K
            __import__('os') ¦ it is not kA(T1-T2)/L ¦ kA(T1-T2)/L, kA/L ¦ kA(T12)/L
        """,
    },
    ("L/(k*A)", "L k A"): {
        "correct": "L/kA ¦ L/k A ¦ L/k/A ¦ L / (k A) K/W ¦ R_th = L/Ak ¦ 1/(kA/L) ¦ L(kA)^-1",
        "incorrect": "L/k*A ¦ LA/k ¦ kA/L",
    },
    ("L*A/k", "L k A"): {"review": "L/kA", "correct": "L/k*A"},
    ("k/h", "k h"): {
        "correct": "r_c = k/h ¦ critical radius = k/h ¦ r_{cr} = \\frac{k}{h} ¦ k/h metres",
        "incorrect": "2k/h ¦ h/k ¦ k/2h ¦ 1.01k/h",
        "review": "k/h 2k/h ¦ k/h; 2k/h ¦ k/h and 2k/h ¦ r = 2k/h, r = k/h ¦ k/0 ¦ (k/h+1e30)-1e30",
    },
    ("m*v**2/2", "m v"): {
        "correct": r"0.5mv² ¦ ½mv² ¦ (1/2)mv^2 ¦ \frac12 mv^2 ¦ .5 m v v ¦ 0,5mv^2 ¦ m pow(v,2)/2",
        "incorrect": "0.51mv² ¦ 0.49mv² ¦ (mv)²/2 ¦ mv/2",
        "review": "1/2mv^2 ¦ mv2/2",
    },
    ("pi*d**2/4", "d"): {
        "correct": "3.14d²/4 ¦ 0.785d^2 ¦ 3.1416 d^2/4 ¦ 3.141d^2/4 ¦ Pi*D^2/4 ¦ π(d/2)²",
        "incorrect": "3d²/4 ¦ 3.15d²/4 ¦ 0.75d² ¦ πd²/2",
        "review": "0.79d² ¦ (22/7)d²/4",
    },
    ("0.664*Re**0.5*Pr**(1/3)", "Re Pr"): {
        "correct": r"""
            0.664√Re ∛Pr ¦ 0.664Re^0.5Pr^0.333 ¦ Nu = 0.664 Re^{1/2} Pr^{1/3} ¦ 0.664Re⁰·⁵Pr¹ᐟ³
            0.664\,\mathrm{Re}^{\frac12}\sqrt[3]{\Pr} ¦ 0.664 re^.5 pr^(1/3)
        """,
        "incorrect": "0.332 Re^0.5 Pr^0.333 ¦ 0.664 Re^0.8 Pr^(1/3) ¦ 0.664 Re^0.5 Pr^0.4",
        "review": "0.664 Re^1/2 Pr^1/3 ¦ 0.664 Re^0.5 Pr^0.33 ¦ 0.66 Re^0.5 Pr^0.33",
    },
    ("0.023*Re**0.8*Pr**0.4", "Re Pr"): {
        "correct": "0.023Re^(4/5)Pr^(2/5) ¦ 2.3e-2 Re^0.8 Pr^0.4",
        "incorrect": "0.024 Re^0.8 Pr^0.4 ¦ 0.023 Re^0.8 Pr^0.3 ¦ 0.23 Re^0.8 Pr^0.4",
    },
    ("5.67e-8*T**4", "T"): {
        "correct": r"5.67×10⁻⁸T⁴ ¦ 5.67x10^-8 T^4 ¦ 5.67E-08*T**4 ¦ 5.67(T/100)^4",
        "incorrect": "0 ¦ 5.67e-8 T^3 ¦ 5.67e8 T^4 ¦ 5.76e-8 T^4",
    },
    ("1e-30*x", "x"): {"correct": "x/10^30", "incorrect": "2e-30x ¦ 0 ¦ 1e-30x^2"},
    ("1e20*x + 1e12", "x"): {"correct": "1e12(1e8 x + 1)", "incorrect": "1e20 x"},
    ("tanh(m*L)/(m*L)", "m L"): {
        "correct": r"tanh(mL)/mL ¦ tanh mL/mL ¦ tanhmL/(mL) ¦ (1-e^-2mL)/(mL(1+e^-2mL))",
        "incorrect": "1/mL ¦ tan(mL)/mL ¦ 1 ¦ tanh(m)L/mL",
    },
    ("cosh(m*(L-x))/cosh(m*L)", "m L x h"): {
        "correct": "cosh m(L-x)/cosh mL ¦ cos h(mL-mx)/cos h(mL)",
        "incorrect": "sinh m(L-x)/sinh mL",
    },
    ("exp(-N*(1-C))", "N C"): {"review": "e^-N(1-C)", "incorrect": "e^-N(1+C)"},
    ("1/((a+b)*c)", "a b c"): {"correct": "1/(a+b)c ¦ 1/(a+b) (c)", "review": "1/(a+b) c"},
    ("exp(-t/tau)", "t tau"): {
        "correct": r"e^(-t/τ) ¦ 1/e^{t/\tau} ¦ EXP(-t/tau) ¦ (T-T0)/(Ti-T0) = \mathrm{e}^{-t/τ}",
        "incorrect": "0 ¦ e^(t/τ) ¦ 1-t/τ ¦ e^(-τ/t)",
        "review": "e^-t/τ",
    },
    ("exp(-m*x)", "m x"): {"correct": "e^-mx ¦ e⁻ᵐˣ ¦ ℯ^(-mx)", "review": "e^-m*x ¦ e^-m x"},
    ("exp(-5000/T)", "T"): {"correct": "1/exp(5000/T)", "incorrect": "0 ¦ exp(-5001/T)"},
    ("1-exp(-NTU)", "NTU"): {"correct": r"1-e^-NTU ¦ ε = 1-e^{-\text{NTU}} ¦ 1-exp(-ntu)"},
    ("ln(r2/r1)/(2*pi*k*L)", "r1 r2 k L"): {
        "correct": r"""
            ln(r₂/r₁)/2πkL ¦ (ln r2 - ln r1)/2pikL ¦ log_e(r2/r1)/(2πkL) ¦ In(r2/r1)/(2πkL)
            1/(2πkL) ln(r2/r1) ¦ 1/(2πkL)ln(r2/r1) ¦ {\ln(r_{2}/r_1) \over 2\pi kL}
            \frac{1}{2\pi kL}\ln\frac{r_2}{r_1} ¦ 2.303 log10(r2/r1)/(2πkL) ¦ Ln(r2/r1)/(2πkL)
        """,
        "incorrect": r"\log_{10}(r_2/r_1)/(2\pi kL) ¦ ln(r2-r1)/(2πkL) ¦ ln(r2/r1)/2*pi*k*L",
        "review": "(ln r2/r1)/(2πkL) ¦ 2.303 log(r2/r1)/(2πkL)",
    },
    ("log10(x)", "x"): {"correct": "log₁₀x ¦ log(x, 10) ¦ ln x/ln10", "review": "log(x)"},
    ("(a-b)/ln(a/b)", "a b"): {"correct": "(b-a)/(ln b - ln a)", "incorrect": "(a+b)/2 ¦ √(ab)"},
    ("sqrt(2*g*h)", "g h"): {
        "correct": "√2√g√h ¦ 1.414√(gh) ¦ (2gh)^½ ¦ sqrt[2gh] ¦ root(2gh)",
        "review": "√2gh ¦ sqrt 2gh",
    },
    ("sqrt(a-b)", "a b"): {"correct": "(a-b)^0.5", "incorrect": "√(b-a) ¦ √a-√b"},
    ("sqrt(T-500)", "T"): {"correct": "(T-500)^(1/2)", "incorrect": "√(T-501)"},
    ("abs(a-b)", "a b"): {"correct": r"|b-a| ¦ √((a-b)²) ¦ \lvert a-b\rvert", "incorrect": "a-b"},
    ("sin(theta)**2", "theta"): {
        "correct": r"sin²θ ¦ 1-cos^2(θ) ¦ (1-cos2θ)/2 ¦ \sin^2\vartheta ¦ sinθ sinθ ¦ 1/cosec²θ",
        "incorrect": "sin(θ²) ¦ sin 2θ ¦ sin θ²",
    },
    ("atan(y/x)", "x y"): {"correct": r"tan⁻¹(y/x) ¦ \arctan\frac{y}{x} ¦ tan^-1(y/x)"},
    ("erfc(x/(2*sqrt(alpha*t)))", "x alpha t"): {"correct": "1-erf(x/2√(αt)) ¦ erfc(x/√(4αt))"},
    ("m_dot*c_p*Delta_T", "m_dot c_p Delta_T"): {
        "correct": r"ṁcₚΔT ¦ \dot{m} c_p \Delta T ¦ mdot Cp delta T ¦ \dot m C_{p}∆T",
    },
    ("h*(T_s-T_inf)", "h T_s T_inf"): {
        "correct": r"h(Tₛ-T∞) ¦ h(T_{s}-T_\infty) ¦ h(T_s-T_infinity) ¦ hT_s-hT_{\infty}",
        "incorrect": "h(T∞-Ts)",
    },
    ("delta*T", "delta T"): {"correct": r"delta T ¦ \delta T ¦ Tδ"},
    ("T1**4-T2**4", "T1 T2"): {"correct": "T^4_1-T^{4}_{2} ¦ (T₁²-T₂²)(T₁²+T₂²)"},
    ("E*I/(S*N)", "E I S N"): {"correct": "EI/SN ¦ IE/NS", "incorrect": "1/SN"},
    ("e*sigma*T**4", "e sigma T"): {"correct": "eσT⁴", "incorrect": "2.718σT⁴"},
    ("e*exp(x)", "e x"): {"correct": "e exp(x)", "review": "e*e^x"},
    ("R*r", "R r"): {"correct": "rR", "incorrect": "R² ¦ r r"},
    ("3*E-2*G", "E G"): {"correct": "3E - 2G", "review": "3E-2G"},
    ("a*sin(x)", "a x"): {"correct": "a sin x", "review": "asin(x)"},
    ("x**2*y", "x y"): {"correct": "x^2y ¦ yx² ¦ --x^2y", "incorrect": "x^(2y) ¦ -x^2y"},
    ("x-x", "x"): {"correct": "0 ¦ sin²x+cos²x-1", "incorrect": "1e-9 ¦ x"},
    ("(x-1)**6", "x"): {"correct": "x^6-6x^5+15x^4-20x^3+15x^2-6x+1"},
    ("2*x", "x"): {"review": "9^9^9^9 ¦ 1e999 ¦ 1 1/2 x ¦ x2 ¦ 2x!"},
}


@pytest.mark.parametrize(
    ("key", "symbols", "typed", "verdict"),
    [
        (key, symbols, typed.strip(), verdict)
        for (key, symbols), verdicts in CASES.items()
        for verdict, answers in verdicts.items()
        for typed in answers.strip().replace("\n", "¦").split("¦")
    ],
)
def test_verdict(key, symbols, typed, verdict):
    result = Formula(key, symbols.split()).grade(typed)
    assert result.verdict == verdict, result
    assert result.credit == (verdict == "correct")


@pytest.mark.parametrize(("key", "symbols"), CASES)
def test_key_and_its_latex_earn_full_marks(key, symbols):
    formula = Formula(key, symbols.split())
    assert formula.grade(key).verdict == "correct"
    assert formula.grade(formula.latex).verdict == "correct"


def test_result_shows_both_readings():
    result = Formula("L*A/k").grade("L/kA")
    assert result.read_as == "L/(k*A)"
    assert "(L/k)*A" in result.reason


def test_two_lines_are_two_answers():
    assert Formula("k/h").grade("k/h\nh/k").verdict == "review"
    assert Formula("k/h + 1").grade("k/h +\n1\n").verdict == "correct"


def test_limits():
    formula = Formula("x")
    assert formula.grade("(" * MAX_DEPTH + "x" + ")" * MAX_DEPTH).verdict == "correct"
    assert formula.grade("(" * (MAX_DEPTH + 1) + "x" + ")" * (MAX_DEPTH + 1)).verdict == "review"
    longest = ("x" + "+0" * MAX_LENGTH)[: MAX_LENGTH - 1] + "0"
    assert formula.grade(longest).verdict == "correct"
    assert formula.grade(longest + "0").verdict == "review"


@pytest.mark.parametrize("piece", ["x^", "√", "sin", "(", "|", "x/x", "-", "x/xx*", "e^x", "x="])
def test_long_repetitions_end_in_a_result(piece):
    typed = piece * ((MAX_LENGTH - 1) // len(piece)) + "x"
    assert Formula("7*x").grade(typed).verdict in ("incorrect", "review")


@pytest.mark.parametrize(
    ("key", "symbols", "message"),
    [
        ("k/x", ["k", "h"], '"x" is not made of the symbols k, h'),
        ("K/h", ["k", "h"], '"K" is not made'),
        ("Le", ["L"], '"Le" is not made'),
        ("k/(h", None, "not closed"),
        ("", None, "unfinished"),
        ("sqrt(-x)", None, "no real value"),
        ("x/0", None, "no real value"),
        ("T1", ["T1", "T_1"], "read the same"),
        ("x", ["x", "2y"], "cannot be a symbol"),
        ("x+y=1", None, "is an equation"),
    ],
)
def test_bad_key(key, symbols, message):
    with pytest.raises(ValueError, match=message):
        Formula(key, symbols)


def test_symbols_come_from_the_key_if_not_given():
    assert Formula("rho*V*pi*exp(-NTU)*T1").symbols == ("rho", "V", "NTU", "T1")


@pytest.mark.parametrize(
    ("key", "latex"),
    [
        ("ln(r2/r1)/(2*pi*k*L)", r"\frac{\ln\left(\frac{r_{2}}{r_{1}}\right)}{2 \pi k L}"),
        ("z - a + 1/2*m*v**2", r"z - a + \frac{1}{2} m v^{2}"),
        ("5.67e-8*T**4", r"5.67 \times 10^{-8} T^{4}"),
        ("1 - exp(-NTU)", r"1 - e^{-\mathrm{NTU}}"),
        ("a - (b - c)", r"a - \left(b - c\right)"),
        ("2*3**x*Pr**(1/3)", r"2 \cdot 3^{x} \mathrm{Pr}^{1/3}"),
        ("sin(x)**2", r"\sin^{2}\left(x\right)"),
    ],
)
def test_latex(key, latex):
    assert Formula(key).latex == latex


@pytest.mark.parametrize(
    ("name", "latex"),
    [
        ("r1", "r_{1}"),
        ("rho", r"\rho"),
        ("T_inf", r"T_{\infty}"),
        ("NTU", r"\mathrm{NTU}"),
        ("Re_x", r"\mathrm{Re}_{x}"),
        ("Cmin", r"C_{\mathrm{min}}"),
        ("dx", r"\mathit{dx}"),
        ("cp", "c_{p}"),
        ("h_fg", r"h_{\mathrm{fg}}"),
        ("Delta_T1", r"\Delta T_{1}"),
        ("delta_t", r"\delta_{t}"),
        ("m_dot_h", r"\dot{m}_{h}"),
        ("T_h_in", r"T_{h,\mathrm{in}}"),
        ("eps1", r"\varepsilon_{1}"),
    ],
)
def test_symbol_latex(name, latex):
    assert symbol_latex(name) == latex
    assert Formula(name, [name]).grade(latex).verdict == "correct"


def test_same_as():
    assert Formula("2*ln(a) + ln(b)").same_as(Formula("ln(b*a**2)"))
    assert Formula("T1 + x - x").same_as(Formula("T_1"))
    assert not Formula("k/h").same_as(Formula("k/L"))
    assert not Formula("sqrt(a-b)").same_as(Formula("sqrt(b-a)"))


@pytest.mark.parametrize(
    ("key", "symbols", "typed", "verdict"),
    [
        ("epsilon*A*(E - J)/(1 - epsilon)", "epsilon A E J", "eA(E-J)/(1-e)", "review"),
        ("epsilon*A*(E - J)/(1 - epsilon)", "epsilon A E J", "eA(E-J)/(1+e)", "incorrect"),
        ("1/epsilon1 + 1/epsilon2", "epsilon1 epsilon2 E1 E2", "1/e1 + 1/e2", "review"),
        ("V*D/nu", "V D nu", "VD/v", "review"),
        ("alpha*t/A", "alpha t A", "a*t/A", "review"),
        ("alpha*a", "alpha a", "a*a", "incorrect"),
    ],
)
def test_a_latin_letter_for_a_greek_one_is_not_marked_wrong(key, symbols, typed, verdict):
    assert Formula(key, symbols.split()).grade(typed).verdict == verdict
