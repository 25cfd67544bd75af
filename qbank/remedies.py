"""The remedies that name a command or a flag, by the code of their message.

Python's messages give these too. The pages have their own, in `qbank.web.remedies`.
"""

from collections.abc import Callable, Mapping

COMMAND_LINE: Mapping[str, str | Callable[..., str]] = {
    # Files and YAML
    "yaml-empty": '"qbank new" writes one to start from.',
    "cluster-extra-missing": 'Run: pip install "qbank[cluster]"',
    "cluster-unreachable": (
        "Start one with `dask scheduler`, "
        "and give the address that it prints, such as tcp://HOST:8786."
    ),
    "cluster-has-no-workers": "Start some: dask worker {address}",
    #
    #
    # Templates and blueprints
    "blueprint-not-template": 'Give it to "qbank issue".',
    "corrected-template-mismatch": (
        "Amend the part with --accept, --full-marks or --drop instead."
    ),
    "template-not-in-bank": "Add it with qbank add, or see qbank list.",
    "number-fits-no-paper": "Name one of these, or use --latest:{choices}",
    "options-have-no-names": (
        "Correct the template and use --latest, or use --full-marks or --drop."
    ),
    #
    #
    # Marking
    "part-has-no-tolerance": "Use --accept, --full-marks or --drop.",
    "part-marked-by-hand": 'Use "qbank award", --full-marks or --drop.',
    "pairs-differ-by-paper": "Correct the template and use --latest.",
    "template-not-corrected": 'Correct the template and store it with "qbank add" first.',
    #
    #
    # Spreadsheets and scans
    "marks-given-as-response": (
        'Head the column "response", or give the marks with "qbank award --file".'
    ),
    "page-unassigned": 'Say whose it is, with --assign "{page}={form}"',
    "assignment-ignored": (
        "--assign was ignored, as its code says that it is page {sheet_page} of {owner}."
    ),
    "bubbles-do-not-fit": "Shorten it, or issue the exam without --bubbles.",
    #
    #
    # Importing
    "font-package-missing": "Run: pip install {package}",
    #
    #
    # Exporting and reports
    "losses-truncated": "(see --all-losses)",
    #
    #
    # The store
    "not-a-store": "Name another with --db.",
    "store-not-found": 'Make one with "qbank init", or give --db.',
    "store-damaged": 'Bring back a backup with "qbank restore".',
    "store-too-damaged-to-back-up": (
        'Bring back a backup with "qbank restore". No backup was made of it.'
    ),
    "server-connection-lost": 'It kept all of the change or none: see "qbank log".',
    "postgres-extra-missing": 'Run: pip install "qbank[postgres]"',
    "not-a-backup": 'Name a file that "qbank backup" wrote.',
    "backup-empty": 'Name a file that "qbank backup" wrote.',
    #
    #
    # Services
    #
    #
}
