"""The remedies that name a page or a button, by the code of their message.

There is one for each code in `qbank.remedies`. It is empty where the page needs no advice.
"""

from qbank.messages import Remedies

PAGES: Remedies = {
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
    "font-package-missing": "Ask whoever installed qbank to add the package {package}.",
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
