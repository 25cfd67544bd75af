"""The remedies that name a command or a flag, by the code of their message.

Python's messages give these too. The pages have their own, in `qbank.web.remedies`.
"""

from collections.abc import Callable, Mapping

COMMAND_LINE: Mapping[str, str | Callable[..., str]] = {
    # Files and YAML
    #
    #
    # Templates and blueprints
    #
    #
    # Marking
    #
    #
    # Spreadsheets and scans
    #
    #
    # Importing
    "font-package-missing": "Run: pip install {package}",
    #
    #
    # Exporting and reports
    #
    #
    # The store
    #
    #
    # Services
    #
    #
}
