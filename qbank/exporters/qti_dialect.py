"""Element and attribute names in QTI, which are nearly all that differs between 2.1 and 3.0."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from html import escape


@dataclass(frozen=True)
class Dialect:
    """Writes elements, given their names as version 2.1 spells them."""

    version: str
    """The suffix of resource types: ``v2p1``."""
    namespace: str
    manifest_namespace: str
    schema: tuple[str, str]
    """The manifest's schema and its version."""
    hyphenated: bool

    def __call__(self, tag: str, /, *content: str, **attributes: object) -> str:
        """``content`` is XML already. An attribute that is None is left out."""
        tag = f"qti-{_hyphenated(tag)}" if self.hyphenated else tag
        start = tag
        for name, value in attributes.items():
            start += _attribute(name, value, self.hyphenated)
        return f"<{start}>{''.join(content)}</{tag}>" if content else f"<{start}/>"

    def passage(self, tag: str, html: str, /, **attributes: object) -> str:
        """Feedback or a rubric, whose content version 3.0 wraps."""
        return self(tag, self("contentBody", html) if self.hyphenated else html, **attributes)


@lru_cache(maxsize=1024, typed=True)
def _attribute(name: str, value: object, hyphenated: bool) -> str:
    if value is None:
        return ""
    text = str(value).lower() if isinstance(value, bool) else escape(str(value))
    return f' {_hyphenated(name) if hyphenated else name}="{text}"'


@cache
def _hyphenated(name: str) -> str:
    return re.sub("[A-Z]", lambda capital: "-" + capital[0].lower(), name)
