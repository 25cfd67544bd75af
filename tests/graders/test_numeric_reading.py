"""Typed numerical answers by family. The verdicts are model-labelled from the reading rules."""

import pytest

from graders import Numeric

# Each key, and what is typed against it, with " | " between answers.
CORRECT = {
    "260000": r"""
        2.6e5 | 2.6 E 5 | 2.6e+005 | 26E4 | 2.6 X 10^5 | 2.6×10⁵ | 2.6 × 10 ^ 5 | 2.6*10^(5)
        2.6·10^5 | 2.6⋅10⁵ | 2.6 10^5 | 2.6.10^5 | 2.6(10^5) | 2.6*(10^5) | 2.6 x 10^+5 | 2,6e5
        2,6 x 10^5 | 2.6 times 10^5 | 2.6 into 10^5 | 2.6x10^{5} | 2.6x10<sup>5</sup> | 26·10^4
        \(2.6 \cdot 10^5\) | $$Re = 2.6\times 10^{5}$$ | \boxed{2.6e5} | 260{,}000 | 260\,000
        2,60,000 | 260,000 | 260 000 | 2 60 000 | 260'000 | 260_000 | 260,000.00 | 260.000,0
        2.6 lakh | 2.6 lakhs | 0.26 million
        260 thousand | Re=2.6e5 | Re_L ≈ 2.6×10⁵ | ２６００００
        ௨௬௦௦௦௦ | ২৬০০০০ | ٢٦٠٠٠٠ | 260000. | +260000 | 0260000 | 260000 (dimensionless) | 26.e4
        260000 no unit | 260000 [-] | **260000** | 2.6 * 10 ** 5 | "260000" | '260000 | =260000
        (260000) | [260000] | 2.6e5 (approx.) | 2.6 x 10^5.
        Re = 2.6 x 10^5 | Re is 2.6 X 10^5 | 2.6x10^⁵ | \num{2.6e5}""",
    "1.5e-5 m^2/s": r"""
        1.5e-5 | 1.5E-05 m2/s | 1.5 x 10^-5 m^2/s | 1.5×10^(−5) m² s⁻¹ | 1.5x10-5 m2/s | 15 mm2/s
        0.15 cm²/s | 15 cSt | 0.15 stokes | .000015 | 0,000015 | 0.000 015 | 15e-6 m2s-1
        1.5*10^- 5 sq.m/s | 0.054 m2/hr | 1.5e-5 square metres per second | 1.5e–5""",
    "15.537 W/m": r"""
        15.5W/m | 15.5 w/m | 15.5 W/M | 15.5 W / m | 15.5 W m-1 | 15.5 Wm^-1 | 15.5 W·m⁻¹ | 15·54
        15.5 watts per metre | 15.5 Watt/meter | 15.5 W per m | 15.5 J/s/m | 15.5 J/(s m)
        15.5 J/ms | 15.5 (W/m) | 15.5 [W/m] | 15.5 in W/m | 15.5 W/m. | 15.5 W/m (approx)
        15.5 W/m approx. | 15.5 approx | 15.5 W/m of pipe | 15.5 W per metre length | 15.5 W/m (Ans)
        15.5 W per unit length | 15.5 W/m length | Ans: Q = 15.5 W/m (approx) | Ans. 15.5 | ans 15.5
        Ans:- 15.5 W/m | Ans - 15.5 | Ans:15.5 | Answer is 15.5 | The heat loss is about 15.5 W/m.
        Q/L = 15.5 W/m | q' = 15.5 | Q̇ = 15.5 | ~15.5
        ∴ Q = 15.5 | Q ≈ 15.5 | Q => 15.5 | approx15.5
        (a) 15.5 | b) 15.5 W/m | 5(a) 15.5 | Q5: 15.5 | 1) 15.5 | Heat loss 15.5 W/m | 15.5 W/m = Q
        15.537 ≈ 15.5 W/m | 15.5 W/m (3 s.f.) | 15.54 (to 2 decimal places) | 15,54 W/m | 0.155 W/cm
        Q = 2*pi*k*(T1-T2)/ln(r2/r1) = 15.5 W/m
        $15.5\,\mathrm{W/m}$ | 15.5\text{ W/m} | 15.5 W/mtr
        \dot{Q} = 15.5~\mathrm{W\,m^{-1}} | 15.5 \frac{W}{m} | \SI{15.5}{\watt\per\metre}
        15.5 W/m (heat lost by the pipe) | 15.5 W/m, approximately | Ans:- Q = 15.5 | approx. 15.5
        Heat loss per metre = 15.5 W/m | It's 15.5 | I got 15.5 W/m | 15.5 W/m! | Q(approx)=15.5
        Rate of heat transfer from the pipe to the air is 15.5 W/m | 15.5 W/m (Q) | 15.5. W/m""",
    "1500 W": r"""
        1.5kW | 1.5 kw | 1.5 Kw | 1.5 kilowatts | 1.5 kilo watt | 1.5 k W | 1500 Watts | 1500 J/s
        1.5 kJ/sec | 5400 kJ/h | 1,500 | 1 500 W | 1.500,0 W | 1,5 kW | 3/2 kW | 1 1/2 kW | 1½ kW
        Q = 2*750 = 1500 W | 2 x 750 = 1500
        3000/2 = 1500 W | Q = 1500 W = 1.5 kW | 1500 W (1.5 kW)
        1.5 kW or 1500 W | 1500 W i.e. 1.5 kW | 1500 W (= 1.5 kW) | Q (kW) = 1.5 | Q in kW: 1.5
        Q = hA(Ts - Ta) = 25*2*(50-20) = 1500 W | 1500 W lost | 1500 W into the room | 1500 in total
        2.01 hp | 1470 | 1530 | 1.47 kW | 1.5 ㎾ | 1.5e3W | Q1=1500W | 1500 W in | 1500 N m/s
        Q = 25 W/m2K * 2 m2 * 30 K = 1500 W | 1500 W (≈ 1.5 kW) | Q = 1.503 ≈ 1.5 kW
        Q = 2πkL(T1-T2)/ln(r2/r1) = 1500 W""",
    "25 W/(m^2*K)": r"""
        25 W/m²K | 25 w/m2k | 25 W/M2K | 25 W/m2.K
        25 W/m^2.K | 25 W/m2-K | 25 W/m2/K | 25 W/(m2 K)
        25 W/K m2 | 25 W/Km2 | 25 Wm-2K-1 | 25 W m^-2 K^-1 | 25 W.m-2.K-1 | 25 W m⁻² K⁻¹ | 25 W/m2C
        25 W/m2 oC | 25 W/m2oC | 25 W/m2 0C | 25 W/m²⁰C | 25 W/m^2 deg C | 25 W/m2degC | 25 W/m²℃
        25 W/sq.m K | 25 W/sqm-K | 25 W/m**2/K
        25 W/m^(2)K | 25 (W/m2)/K | 25 W/m2 °K | 25 W/m2 x K
        25 watts per square metre per kelvin | 25 watt per meter square kelvin | 25 W/m2°c
        25 watts per metre squared degree Celsius | 0.025 kW/m2K | 21.5 kcal/hr m2 °C | 25 W/m^2K
        25\,\frac{\mathrm{W}}{\mathrm{m}^2\,\mathrm{K}} | 25 W/m^{2}\cdot{}^\circ C | h=25W/m2K
        25 W/[m2.K] | 25 W/m2 deg | 4.4 BTU/(h·ft²·°F) | 4.4 Btu/h ft2 F | 25 W/m2 Kelvin""",
    "77.15 degC": r"""
        77.2C | 77.2 c | 77.2°c | 77.2 ° C | 77.2ºC | 77.2˚C | 77.2 oC | 77.2oC | 77.2 0C | 77.2⁰C
        77.2^oC | 77.2^0C | $77.2^\circ C$ | 77.2^{\circ}\text{C} | 77.2 degC | 77.2 deg. C | 77.2°
        77.2 degrees | 77.2 degrees Celsius | 77.2 degree centigrade | 77.2 celcius | 77.2 Celsius
        77.2 C° | 350.3K | 350.3 k | 350.3 kelvin | 350.3 degrees Kelvin | 170.9 °F | 170.9 F
        630.5 R | T₂ = 77.2 °C | T_{2}=77.2 | T(x=0) = 77.2 | T at 5 s = 77.2 | 77.2 °C (350.3 K)
        350.3 - 273.15 = 77.15 °C | 350.3 K = 77.15 °C | T (K) = 350.3 | 77.2 °C at the interface
        77.2 °C or 350.3 K | 77.2 DEG C | 77.2 degreeC | 77.2 'C | 77.2*C | 77.150 0C | T2 is 77.2
        The temperature after 5 minutes is 77.2 °C | 77.2 °C / 350.3 K | T(R) = 77.2""",
    "35 delta_degC": "35 | 35°C | 35 C | ΔT = 35 K | 35 K rise | 63 F | 35 delta_degC | 35 deg",
    "-42.5 W": """
        -42.5 | - 42.5 W | —42.5 | ‐42.5 | －42.5 | minus 42.5 | Q = -42.5 | Q=-42.5W | (-42.5) W
        -(42.5) | -4.25e1 | -42,5 | -85/2 | -42 1/2 | -42½ | Ans: -42.5 | Q is -42.5 | -.0425 kW
        approx -42.5 | Answer -42.5 W | Q: −42.5 W""",
    "0.75": r"3/4 | 3 / 4 | ¾ | ³⁄₄ | 3⁄4 | \frac{3}{4} | \frac34 | (3/4) | 75% | 75 % | 75 percent"
    r" | 75 per cent | 75\% | ,75 | 3/4 = 0.75"
    " | 0.75 (75%) | 0.75 or 75% | η = 75％ | 1.5/2 | 75 pc",
    "67.85 percent": "67.85 | 68% | 67,85 % | η = 0.6785 = 67.85% | 68 percent | 68% efficient",
    "0.001 Pa*s": "1 mPa·s | 1 cP | 0.001 kg/ms | 0.001 Ns/m2 | 1e-3 N-s/m^2 | 0.001 Pas | 10^-3",
    "12 1/m": "12 1/m | 12 /m | 12/m | 12 m^-1 | 12 m-1 | 12 per metre | 0.12 cm⁻¹ | m = 12 (1/m)",
    "3 m/s": "3 ms-1 | 3 m s^-1 | 3 M/S | 3 m/sec | 10.8 kmph | 10.8 km/hr | 3 mps | 3 m/s.",
    "750 s": "12 min 30 s | 12 minutes and 30 seconds | 12.5 Min | 0.208 hrs | 750 Secs | t=750s",
    "250 MPa": "250 Mpa | 250 mpa | 250 MPA | 250 N/mm2 | 0.25 GPa | 2500 bar | 250 MN/m²",
    "5 mm": "5 MM | 0.5 Cm | 0.5 cms | 5000 microns | 5000 um | 5 mm thick | 0.197 in | 5 ㎜",
    "4.18 kJ/(kg*K)": "4.18 KJ/KgK | 4.18 kj/kgk | 4180 J/kg-K | 4.18 J/g°C | 1 kcal/kg C",
    "0.72 W/(m*K)": """
        0.72 W/mC | 0.72 w/mc | 0.72 W/MK | 0.72 w/mk | 0.72 W/Km | 0.72 W/m°K | 0.72 W/moC
        0.72 Wm-1K-1 | 0.619 kcal/hmC | 0.0072 W/cmK | 720 mW/mK | 0.72 J/smK | 0.72 J/msK
        0.416 Btu/hr.ft.F | 0.72 W/m deg K | 0.72 W/(mK) | 0.72 W/m–K | 0.72 watts/meter-kelvin""",
    "5 N*m": "5 N m | 5 N-m | 5 N.m | 5 NM | 5000 Nmm | 0.005 kNm | 0.005 KN-m | 5 newton metres",
    "2 kg/s": "2 KG/S | 2 Kg/Sec | 7200 kg/hr | 7.2 t/h | 2 kgs-1 | 2 kgs/sec | 120 kg per min",
    "0.05 m*K/W": "0.05 mK/W | 0.05 K.m/W | 0.05 °C m/W | 0.05 Km/W",
    "2898 um*K": "2898 µmK | 2.898 mm K | 2.898e-3 mK | 2898 micron-K",
    "50 Hz": "50 hz | 3000 rpm | 314 rad/s | 50 /s",
    "30 deg": "30° | 30 degrees | 0.5236 rad",
    "4700 ohm": "4.7 kΩ | 4.7 kohm | 4.7 k ohms | 4700 Ohms | 4.7 KΩ",
    "0 degC": "0 | -0 | 32 °F | 273.15 K | zero | 0.0 °C",
    "98100 Pa": "1 kg/cm2 | 736 mm of Hg | 736 mmHg | 98.1 K Pa | 14.2 psi | 0.968 atm",
    "3 furlong": "3 furlongs | 603.5 m",
}
INCORRECT = {
    "1500 W": """
        1.5 | 1.501 | 1500 J | 1500 W/m2 | 1500 w/m2k | 1.5 MW | 1.5 mW | -1500 | 1469.9 | 1500 °C
        Q = 1200 W | Ans: 12 W (approx) | Q = 2*600 = 1200 W | 1200 W = 1.2 kW | 1500 in | 1500%
        1500 joules | 1500 watt hours | The answer is 1200 | 1500 Nm | 1500 kg | 1,50 | 1,50,000""",
    "250 MW": "250 mW | 250 kw",
    "5 mm": "5 Mm | 5 m | 5 in | 5 nm | 5 mm2 | 5 sq mm",
    "0.72 W/(m*K)": "0.72 W/m2K | 0.72 mK/W | 0.72 kW/mK | 720 W/mK",
    "5 m^2": "5 mm | 5 m | 5 min | 5 cm2",
    "25 W/m^2": "25 W/mm | 25 W/m | 25 W/m2K",
    "4.18 kJ/(kg*K)": "4.18 kJ/kg | 4.18 KJ/Kg | 4180 J/kg | 4.18 kJ/K",
    "350.3 K": "350.3 °C | 77.15 | 77.15 K",
    "0.68": "0.68% | 0.68 W",
    "50 Hz": "50 rad/s | 50 rpm",
    "0 W": "1e-30",
}
REVIEW = {
    "15.537 W/m": r"""
        15.5 or 16.5 | 15.5 or 15.6 | 15.5, 20 | 15.5; 20
        15.5 20 | 10 or 20 | 15.5 and 20 | 15, 54
        15 to 16 | 15–16 W/m | 15.4 - 15.6 | 15..16 | between 15 and 16 | 15.5 ± 0.2 | 15.5 +/- 0.2
        ±15.5 | +-15.5 | <15.5 | > 15.5 | >= 15.5 | Q ≠ 15.5 | Q != 15.5 | not 15.5 | at least 15.5
        less than 15.5 | 15.5 or more | 15.5 bananas | 15.5 W/bananas | 15.5 wats | 15.5.4 | 1,5,5
        15.5 W/m or 20 W/m | 15.5 W/m (20) | q1 = 15.5, q2 = 20 | q1 = 20 and q2 = 15.5 | 20 = 15.5
        q1 = 20 W/m q2 = 15.5 W/m | h = 20 W/m^2 q = 15.5
        15.5 W/m 2 | 15.5+2 | 2*7.77 | sqrt(15.5) | ln 15.5 | 15.5^2
        \sqrt{15.5} | 15.5π | 15.5e | 15.5 x | 15.5 x 10
        e15.5 | inf | -inf | 1e999 | 1e-999 | ? | .
        I don't know | see sheet | 15.5 W/ | 15.5 W/(m | 15.5 1 | 15/5/2024 | 15:32 | 0x10 | --15.5
        15.5 mass | Ans-15.5 | -15.5 W/m lost
        __import__('os') | 9**9**9 | #VALUE! | 15.5 (kilowats)
        2024-03-04 | 4-Mar | 15.5 W/m (wrong) | x - 15.5 | twice 15.5 | Q = | 16 = 15.5 kW/m""",
    "1500 W": "1.5k | 1.5 K | 1 kW (1000 W) | 1, 500 | 1500 W = 15 kW | 1500*2 = 3000 | 2^10",
    "1.5 W": "1,500",
    "100": "100 200 | 100,200",
    "100000": "10e5 | 105e | 1 x 105",
    "2 m": "2m-3m | 2 m 3 m | 2 m - 3 m | 2 m x 3 m",
    "250 MW": "250 mw",
    "5 N*m": "5 nm | 5 mN",
    "0.72 W/(m*K)": "0.72 W/km",
    "67.85 percent": "0.6785 | 19/28",
    "-42.5 W": "42.5 W lost | 42.5 W (out of the wall) | Ans - 42.5",
    "-10 degC": "10 °C below zero",
    "350.3 K": "350.3° | 350.3 degrees",
    "98100 Pa": "10 m of water",
    "750 s": "t (min) = 750 | 12 min 90 s | 12 min or 30 s",
    "25 W*K/m^2": "25 W/m^2*K",
    "1 W": "1 W (1 kW)",
    "1.5e-3": "1.5x10-5",
    "10.5": "10 3/2 | 10-1/2",
}


def cases(table):
    return [
        (key, typed.strip())
        for key, block in table.items()
        for line in block.strip().splitlines()
        for typed in line.split(" | ")
    ]


@pytest.mark.parametrize(("key", "typed"), cases(CORRECT))
def test_a_right_value_is_correct(key, typed):
    assert Numeric(key).grade(typed).verdict == "correct"


@pytest.mark.parametrize(("key", "typed"), cases(INCORRECT))
def test_a_wrong_value_or_dimension_is_incorrect(key, typed):
    assert Numeric(key).grade(typed).verdict == "incorrect"


@pytest.mark.parametrize(("key", "typed"), cases(REVIEW))
def test_an_ambiguous_answer_goes_to_review(key, typed):
    assert Numeric(key).grade(typed).verdict == "review"


@pytest.mark.parametrize(
    "typed", ["\ufeff1\u00a0500\u202fW\r\n", "1\u2009500\tW", "15\u00ad00\x00"]
)
def test_invisible_characters_change_nothing(typed):
    assert Numeric("1500 W").grade(typed).verdict == "correct"


def test_a_new_line_does_not_group_digits():
    assert Numeric("1500 W").grade("1\n500").verdict == "review"


@pytest.mark.parametrize("typed", ["Q =\n1500 W", "1500\nW", "Q = 2*750\n= 1500 W", "Ans:\n1500"])
def test_an_answer_may_run_over_lines(typed):
    assert Numeric("1500 W").grade(typed).verdict == "correct"
