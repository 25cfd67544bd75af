"""Faults in a template, which know where in its file they belong."""

from collections.abc import Iterator
from contextlib import contextmanager

from qbank.util.yaml_document import Location


class FieldError(ValueError):
    """A cause and its remedy, with the path of the field at fault."""

    def __init__(self, message: str, *location: str | int) -> None:
        super().__init__(message)
        self.location: Location = location


class FieldErrors(list[FieldError]):
    """Gathers faults, so that the author hears of them all at once."""

    @contextmanager
    def at(self, *location: str | int, about: str = "") -> Iterator[None]:
        """Record a ValueError from the block as a fault at ``location``, and carry on after it."""
        try:
            yield
        except ValueError as error:
            inner = error.location if isinstance(error, FieldError) else ()
            message = f"{about}: {error}" if about else str(error)
            self.append(
                FieldError(message.rstrip(".") + "." * (message[-1] != "?"), *location, *inner)
            )
