import pickle

from qbank.blueprints.labels import UNSHUFFLED, LabelMap

# A cycle of three, because a swap is its own inverse and would hide a reversed conversion.
CYCLE = LabelMap({"1": "2", "2": "3", "3": "1"})
PARTS = {"1": "fins", "2": "walls", "3": "pipes", "4a": "boiling"}


def test_a_label_converts_in_both_directions():
    assert [CYCLE.printed(label) for label in PARTS] == ["2", "3", "1", "4a"]
    assert [CYCLE.original(printed) for printed in PARTS] == ["3", "1", "2", "4a"]
    assert [CYCLE.is_moved(label) for label in PARTS] == [True, True, True, False]


def test_a_mapping_changes_its_keys_and_keeps_its_order():
    printed = CYCLE.by_printed(PARTS)
    assert list(printed) == ["2", "3", "1", "4a"]
    assert list(printed.values()) == ["fins", "walls", "pipes", "boiling"]
    assert list(CYCLE.by_original(printed).items()) == list(PARTS.items())
    assert CYCLE.by_original({"1": "B"}) == {"3": "B"}


def test_parts_are_listed_as_the_paper_prints_them():
    in_order = CYCLE.in_printed_order(PARTS)
    assert list(in_order) == ["1", "2", "3", "4a"]
    assert list(in_order.values()) == ["pipes", "fins", "walls", "boiling"]
    assert list(UNSHUFFLED.in_printed_order(PARTS).items()) == list(PARTS.items())


def test_only_the_labels_that_moved_are_stored():
    assert LabelMap.shuffled({"1": "3", "2": "2", "3": "1"}).moved == {"1": "3", "3": "1"}
    assert LabelMap.shuffled({"1": "1"}) == UNSHUFFLED


def test_a_map_can_be_sent_to_a_worker():
    copy = pickle.loads(pickle.dumps(CYCLE))
    assert copy == CYCLE
    assert copy.original("1") == "3"
