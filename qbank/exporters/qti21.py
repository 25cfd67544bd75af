"""QTI 2.1. Drawings go as PNG, since several systems that take it will not show SVG."""

from functools import partial

from qbank.exporters.format import Format, Holds
from qbank.exporters.qti_dialect import Dialect
from qbank.exporters.qti_package import HOLDS, package

_DIALECT = Dialect(
    version="v2p1",
    namespace="http://www.imsglobal.org/xsd/imsqti_v2p1",
    manifest_namespace="http://www.imsglobal.org/xsd/imscp_v1p1",
    schema=("QTIv2.1 Package", "1.0.0"),
    hyphenated=False,
)

FORMAT = Format("QTI 2.1", ".zip", HOLDS - {Holds.SVG}, partial(package, _DIALECT))
