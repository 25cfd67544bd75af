"""The browser front end. Each page reads a form, calls a service and shows the result."""
