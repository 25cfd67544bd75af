"""QTI 2.1. Drawings become PNG, since several systems that import it will not show SVG."""

from functools import partial

from qbank.exporters.format import Capability, Format
from qbank.exporters.qti_dialect import Dialect
from qbank.exporters.qti_package import CAPABILITIES, package

_DIALECT = Dialect(
    version="v2p1",
    namespace="http://www.imsglobal.org/xsd/imsqti_v2p1",
    manifest_namespace="http://www.imsglobal.org/xsd/imscp_v1p1",
    schema=("QTIv2.1 Package", "1.0.0"),
    hyphenated=False,
)

FORMAT = Format("QTI 2.1", ".zip", CAPABILITIES - {Capability.SVG}, partial(package, _DIALECT))
