"""QTI 3.0."""

from functools import partial

from qbank.exporters.format import Format
from qbank.exporters.qti_dialect import Dialect
from qbank.exporters.qti_package import CAPABILITIES, package

_DIALECT = Dialect(
    version="v3p0",
    namespace="http://www.imsglobal.org/xsd/imsqtiasi_v3p0",
    manifest_namespace="http://www.imsglobal.org/xsd/qti/qtiv3p0/imscp_v1p1",
    schema=("QTI Package", "3.0.0"),
    hyphenated=True,
)

FORMAT = Format("QTI 3.0", ".zip", CAPABILITIES, partial(package, _DIALECT))
