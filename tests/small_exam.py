"""An exam of the six small templates, for tests of who gets which marks."""

from tests.sample import EXAMPLES, write

CLASS = {"1": "Asha Rao", "2": "Amit Kumar", "3": "Meera Nair"}
OTHER_CLASS = {"1": "Farhan Khan", "2": "Sunil Kumar", "3": "Divya Menon"}
TEMPLATES = EXAMPLES / "small"
QUESTIONS = (
    "{use: small-wall, marks: [3, 3]}, {use: small-wall, marks: [3, 3]}, {use: small-mcq, marks: 1}"
)


def blueprint(folder, questions=QUESTIONS, id="t", section=""):
    text = f"id: {id}\nsections: [{{{section}questions: [{questions}]}}]\n"
    return write(folder / f"{id}.yaml", text)


def roster(folder, names=CLASS):
    rows = (f"{roll},{name}" for roll, name in names.items())
    return write(folder / "roster.csv", "\n".join(["roll,name", *rows]))


def named(cells, names):
    return {roll: {"name": names[roll], **row} for roll, row in cells.items()}


def totals(exam):
    return [student.total for student in exam.marks()]
