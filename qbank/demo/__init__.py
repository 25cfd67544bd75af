"""The demo, with its simulated class and scans."""
