"""Reading scanned and photographed bubble sheets. It needs the scan extra."""
