"""Errors in a template, each with the location of its field, from which its line is found."""

from collections.abc import Iterator
from contextlib import contextmanager

from qbank.messages import message_of
from qbank.util.yaml_document import Location


class FieldError(ValueError):
    """What is wrong with a field and how to fix it, with the path of keys to that field.

    ``message`` is a `Message`, or plain text if a `FieldErrors.at` block will give it a code.
    """

    def __init__(self, message: str, *location: str | int) -> None:
        super().__init__(message)
        self.location: Location = location

    def under(self, *parent: str | int) -> "FieldError":
        """The same error, with its location taken as relative to ``parent``."""
        return FieldError(self.args[0], *parent, *self.location)


class FieldErrors(list[FieldError]):
    """Collects errors, so that the author sees them all at once."""

    @contextmanager
    def at(self, *location: str | int, code: str, about: str = "") -> Iterator[None]:
        """Record a ValueError from the block as an error at ``location``, and continue after it.

        It gets ``code`` unless it has its own, and its statement is prefixed with ``about``.
        """
        try:
            yield
        except ValueError as error:
            inner = error.location if isinstance(error, FieldError) else ()
            message = message_of(error, code)
            text = f"{about}: {message.statement}" if about else message.statement
            sentence = text.rstrip(".") + "." * (text[-1] != "?")
            self.append(FieldError(message.restated(sentence), *location, *inner))
