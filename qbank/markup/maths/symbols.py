"""The tree node for each typed character, and for each LaTeX command without arguments."""

import unicodedata

from latex2mathml.symbols_parser import convert_symbol

from qbank.markup.maths.tree import Leaf, Letter, MathNumber, Operator, Role, Sign, Space, Words

_FUNCTIONS = (
    "arccos arccot arcsin arctan arg cos cosec cosh cot coth csc csch deg dim erf erfc exp hom ker "
    "lg ln log sec sech sin sinh tan tanh"
)
_FUNCTIONS_WITH_LIMITS = "det gcd inf lim max min Pr sup"
_SPACES = {
    ",": 0.167, "thinspace": 0.167, ":": 0.222, ">": 0.222, "medspace": 0.222, ";": 0.278,
    "thickspace": 0.278, "!": -0.167, "negthinspace": -0.167, " ": 0.333, "space": 0.333,
    "nobreakspace": 0.333, "enspace": 0.5, "quad": 1, "qquad": 2,
}  # fmt: skip
# Commands that latex2mathml's table lacks, or gives only a look-alike for.
_CHARACTERS = {
    "{": "{", "}": "}", "|": "‖", "%": "%", "#": "#", "$": "$", "&": "&", "_": "_", "cdot": "⋅",
    "circ": "∘", "bullet": "∙", "sim": "∼", "hbar": "ℏ", "ohm": "Ω", "micro": "μ", "AA": "Å",
    "textdegree": "°", "celsius": "℃", "backslash": "\\", "implies": "⟹", "iff": "⟺", "ne": "≠",
    "neq": "≠", "perp": "⟂", "triangle": "△", "ast": "∗", "star": "⋆", "permil": "‰",
}  # fmt: skip
NAMED: dict[str, Leaf] = {
    **{name: Operator(name) for name in _FUNCTIONS.split()},
    **{name: Operator(name, limits=True) for name in _FUNCTIONS_WITH_LIMITS.split()},
    **{name: Space(em) for name, em in _SPACES.items()},
    "liminf": Operator("lim inf", limits=True),
    "limsup": Operator("lim sup", limits=True),
    "bmod": Operator("mod"),
    "mod": Operator("mod"),
    "colon": Sign(":", "punctuation"),
    "lvert": Sign("|", "opening"),
    "rvert": Sign("|", "closing"),
    "lVert": Sign("‖", "opening"),
    "rVert": Sign("‖", "closing"),
}
_TYPED = {"-": "−", "–": "−", "*": "∗", "·": "⋅", "µ": "μ", "\u2126": "Ω", "∆": "Δ"}
_TYPED_SPACES = {"~": 0.333, "\u00a0": 0.333, "\u2009": 0.167, "\u202f": 0.167}
_ROLES: dict[Role, str] = {
    "binary": "+−±∓×÷⋅∗⋆∘∙∩∪∧∨⊕⊖⊗⊙∖",
    "relation": "=<>:∈∉∋∝∣∤∥∦⟂∴∵⊂⊃⊄⊅⊆⊇⊈⊉⩽⩾⪅⪆",
    "punctuation": ",;",
    "opening": "([{⟨⌊⌈",
    "closing": ")]}⟩⌋⌉!",
}
_RELATION_RANGES = (("←", "⇿"), ("∼", "≿"), ("⟵", "⟿"))
BRACKETS = "()[]{}⟨⟩⌊⌋⌈⌉|‖/"


def command(name: str) -> Leaf | None:
    """What ``\\name`` prints, if it is a symbol, function or space."""
    if name in NAMED:
        return NAMED[name]
    if name in _CHARACTERS:
        return character(_CHARACTERS[name])
    upright = name.startswith("up") and convert_symbol("\\" + name[2:])
    code = convert_symbol("\\" + name) if name.isalpha() else None
    if code is None:
        return None
    symbol = chr(int(code, 16))
    if unicodedata.category(symbol)[0] in "MCZ" or symbol in "√∛∜⏜⏝⏞⏟⎴⎵":
        return None  # These need an argument, which a bare character cannot take.
    leaf = character(symbol)
    if isinstance(leaf, Letter) and unicodedata.name(symbol).startswith("MATHEMATICAL ITALIC"):
        return Letter(unicodedata.normalize("NFKC", symbol), "italic")
    return Letter(symbol, "normal") if upright and isinstance(leaf, Letter) else leaf


def character(typed: str) -> Leaf:
    """What a character prints as."""
    if typed in _TYPED_SPACES:
        return Space(_TYPED_SPACES[typed])
    text = _TYPED.get(typed, typed)
    if text in "0123456789":
        return MathNumber(text)
    if text.isalpha():
        slanted = text.isascii() or "α" <= text <= "ω" or text in "ϑϕϖϰϱϵ"
        return Letter(text, "italic" if slanted else "normal")
    if text in "∑∏∐⋂⋃⋀⋁⨁⨂∫∬∭∮∯∰":
        return Operator(text, limits=text not in "∫∬∭∮∯∰")
    if text == "℃":
        return Words("°C")
    if any(first <= text <= last for first, last in _RELATION_RANGES):
        return Sign(text, "relation")
    return Sign(text, next((role for role, signs in _ROLES.items() if text in signs), "ordinary"))
