"""The QTI packages are valid by the published schemas."""

from zipfile import ZipFile

import pytest
from lxml import etree

SCHEMAS = {
    "canvas": ("qtiv1p2/ims_qtiasiv1p2.xsd", "imscp_v1p1.xsd"),
    "qti21": ("qtiv2p1p1/imsqti_v2p1p1.xsd", "imscp_v1p1.xsd"),
    "qti3": ("qtiv3p0/offline.xsd", "qtiv3p0/offline-manifest.xsd"),
}


@pytest.mark.parametrize("format", SCHEMAS)
def test_every_file_is_valid(schemas, whole, all_awkward, format):
    offline = etree.XMLParser(no_network=True)
    content, manifest = (
        etree.XMLSchema(etree.parse(schemas / name, offline)) for name in SCHEMAS[format]
    )
    assert not content.validate(etree.fromstring("<nothing/>"))
    for done in (whole(format), all_awkward(format)):
        with ZipFile(done.path) as archive:
            # Canvas's settings have no schema, and its manifest is the usual one, renamed.
            names = [n for n in archive.namelist() if n.endswith(".xml") and "_meta" not in n]
            assert len(names) == (2 if format == "canvas" else len(done.items) + 2)
            for name in names:
                xml = archive.read(name).replace(b"xsd/imsccv1p1/imscp", b"xsd/imscp")
                schema = manifest if name == "imsmanifest.xml" else content
                assert schema.validate(etree.fromstring(xml)), f"{name}: {schema.error_log}"
