"""The services: everything that `Bank`, `Exam`, the command line and the pages can do.

A service is a function that takes a `Workspace`, and joins the store to the packages that hold the
logic. A function that takes a `Connection` is a step inside another service's transaction.
"""
