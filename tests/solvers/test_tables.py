import ht
import pytest
from CoolProp.CoolProp import PropsSI

from qbank.solvers import TABLES

COOLPROP = {"rho": "D", "cp": "C", "mu": "V", "k": "L", "Pr": "Prandtl"}
HT_NAMES = {
    "glass wool": "Glass-fiber batts, 90 mm",
    "mineral wool": "Mineral wool, felted, 32 kg/m^3",
    "slag wool": "Slag wool, 120 kg/m^3",
    "glass fibre board": "Glass fiber board",
    "cellular glass": "Cellular glass",
    "expanded polystyrene": "Expanded polystyrene, molded beads",
    "polyurethane foam": "Spray-applied Polyurethane foam, 40 kg/m^3",
    "expanded perlite": "Loose fill, Perlite, expanded, 50 kg/m^3",
    "vermiculite": "Loose fill, Vermiculite, exfoliated, 120 kg/m^3",
    "cork": "Floor covering, underlay, cork",
    "felt": "Floor covering, underlay, felt",
    "foam rubber": "Rubber, foam rubber",
    "common brick": "Brick, fired clay, 1600 kg/m^3",
    "dense brick": "Brick, fired clay, 2080 kg/m^3",
    "concrete": "Concrete, medium density 2000 kg/m^3",
    "reinforced concrete": "Concrete, reinforced with 1% steel",
    "aerated concrete": "Concrete, Aerated concrete (oven-dried)",
    "cement plaster": "Cement plaster, sand aggregate",
    "gypsum board": "Gypsum, plasterboard",
    "window glass": "Glass, soda lime",
    "granite": "Stone, granite",
    "sandstone": "Stone, sandstone (silica)",
    "limestone": "Stone, limestone, semi-hard",
    "clay tile": "Tiles, clay",
    "plywood": "Wood, plywood 500 kg/m^3",
    "oak": "Oak",
}
HT_METALS = {
    "duralumin": "aluminium alloys",
    "copper": "copper",
    "brass": "brass",
    "bronze": "bronze",
    "cast iron": "iron, cast",
    "carbon steel": "steel",
    "stainless steel": "stainless steel",
    "zinc": "zinc",
    "lead": "lead",
}


def printed(value):
    return float(f"{value:.3e}")


def solid(row):
    return row["k"], row["rho"], row["cp"]


def ht_solid(name):
    return ht.k_material(name), ht.rho_material(name), ht.Cp_material(name)


@pytest.mark.parametrize("table", TABLES.values(), ids=TABLES)
def test_rows_are_complete_distinct_and_printable(table):
    assert len({row["name"] for row in table.rows}) == len(table.rows)
    for row in table.rows:
        assert list(row) == ["name", *table.units]
        assert all(0 < row[column] == printed(row[column]) for column in table.units)


@pytest.mark.parametrize(("fluid", "zero"), [("air", 0), ("water", 273.15)])
def test_fluids_match_coolprop_and_agree_with_themselves(fluid, zero):
    for row in TABLES[fluid].rows:
        state = "T", row["T"] + zero, "P", 101325, fluid
        assert f" {row['T']:g} " in row["name"]
        for column, key in COOLPROP.items():
            assert row[column] == pytest.approx(PropsSI(key, *state), rel=1e-3)
        if fluid == "water":
            beta = PropsSI("isobaric_expansion_coefficient", *state)
            assert row["beta"] == pytest.approx(beta, rel=3e-3)
        assert row["nu"] == printed(row["mu"] / row["rho"])
        assert row["alpha"] == printed(row["k"] / row["rho"] / row["cp"])
        assert row["Pr"] == printed(row["mu"] * row["cp"] / row["k"])


@pytest.mark.parametrize("row", TABLES["saturated_water"].rows, ids=lambda row: row["name"])
def test_saturated_water_matches_coolprop(row):
    def real(key, quality=0):
        return PropsSI(key, "P", row["p"] * 1e3, "Q", quality, "water")

    expected = {f"{column}_l": real(key) for column, key in COOLPROP.items()}
    expected |= {"rho_v": real("D", 1), "h_fg": (real("H", 1) - real("H")) / 1e3}
    expected |= {"surface_tension": real("I"), "T_sat": real("T") - 273.15}
    assert {column: row[column] for column in expected} == pytest.approx(expected, rel=1.2e-3)
    assert row["Pr_l"] == printed(row["mu_l"] * row["cp_l"] / row["k_l"])


def test_insulators_and_building_materials_match_ht():
    for row in TABLES["insulators"].rows + TABLES["building_materials"].rows:
        assert solid(row) == pytest.approx(ht_solid(HT_NAMES[row["name"]]))


def test_metals_are_near_the_building_grades_in_ht():
    rows = {row["name"]: row for row in TABLES["metals"].rows}
    for name, theirs in HT_METALS.items():
        k, *capacity = ht_solid(f"Metals, {theirs}")
        assert rows[name]["k"] == pytest.approx(k, rel=0.25)
        assert solid(rows[name])[1:] == pytest.approx(capacity, rel=0.11)
