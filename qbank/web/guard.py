"""Middleware that checks the token, Host, Origin and size of every request."""

import hmac
import ipaddress
import re
import socket
from dataclasses import dataclass

from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from qbank.util.files import MAX_INPUT_BYTES

FORM_BYTES = 40_000_000
UPLOAD_BYTES = MAX_INPUT_BYTES
"""For the routes whose path ends in ``/upload``."""

POLICY = (
    "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self' data:; "
    "connect-src 'self'; frame-src 'self'; form-action 'self'; base-uri 'none'; "
    "frame-ancestors 'none'"
)
_HEADERS = {
    "Content-Security-Policy": POLICY,
    # Under no-referrer, browsers would send "Origin: null" with our own forms.
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9._-]+))(?::\d{1,5})?")
_NO_TOKEN = (
    "These pages hold exam keys, so they open only from the address that qbank printed when it "
    'started.\nCopy the whole of it, with its token, from the window in which you ran "qbank '
    'serve". It is new each time.\nIf you had just saved something, open that address in another '
    "tab, then reload this one to send it again."
)


@dataclass(frozen=True)
class Access:
    """Where the pages are served, and the secret that opens them."""

    host: str
    port: int
    token: str

    @property
    def cookie(self) -> str:
        """Browsers share cookies among a host's ports, so each port has a name of its own."""
        return f"qbank-{self.port}"

    @property
    def everywhere(self) -> bool:
        return self.host in ("0.0.0.0", "::")

    @property
    def address(self) -> str:
        host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(self.host, self.host)
        return f"http://{f'[{host}]' if ':' in host else host}:{self.port}/?token={self.token}"

    def is_token(self, given: str) -> bool:
        return hmac.compare_digest(given.encode(errors="replace"), self.token.encode())

    def is_own_name(self, header: str) -> bool:
        """Whether a Host names this machine, and not a site that points its name here."""
        if (found := _HOST.fullmatch(header.lower())) is None:
            return False
        name = found[1] or found[2]
        if name in ("localhost", "127.0.0.1", "::1", self.host.lower()):
            return True
        try:
            ipaddress.ip_address(name)
        except ValueError:
            own = socket.gethostname().lower()
            return self.everywhere and name in (own, f"{own}.local")
        return self.everywhere


class Guard:
    def __init__(self, app: ASGIApp, access: Access) -> None:
        self._app, self._access = app, access

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return
        request, access = HTTPConnection(scope), self._access
        token_in_url = access.is_token(request.query_params.get("token", ""))
        limit = UPLOAD_BYTES if scope["path"].endswith("/upload") else FORM_BYTES
        refusal = self._refusal(request, token_in_url, limit)
        received = 0

        async def receive_limited() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > limit:
                raise HTTPException(413, _too_large(limit))
            return message

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
                if token_in_url and refusal is None:
                    cookie = f"{access.cookie}={access.token}; Path=/; HttpOnly; SameSite=Strict"
                    headers.append("Set-Cookie", cookie)
            await send(message)

        await (refusal or self._app)(scope, receive_limited, send_with_headers)

    def _refusal(
        self, request: HTTPConnection, token_in_url: bool, limit: int
    ) -> PlainTextResponse | None:
        headers, access = request.headers, self._access
        host = headers.get("host", "")
        if not access.is_own_name(host):
            return PlainTextResponse("qbank does not answer to this host name.", 400)
        changes = request.scope["method"] not in ("GET", "HEAD")
        if headers.get("origin", f"http://{host}").lower() != f"http://{host}".lower() or (
            changes and headers.get("sec-fetch-site", "none") not in ("same-origin", "none")
        ):
            return PlainTextResponse("qbank takes requests only from its own pages.", 403)
        if not (token_in_url or access.is_token(request.cookies.get(access.cookie, ""))):
            return PlainTextResponse(_NO_TOKEN, 403)
        length = headers.get("content-length", "")
        if length.isdecimal() and (len(length) > 18 or int(length) > limit):
            return PlainTextResponse(_too_large(limit), 413)
        return None


def _too_large(limit: int) -> str:
    return f"This is more than {limit / 1e6:g} MB. Go back, and send it in smaller lots."
