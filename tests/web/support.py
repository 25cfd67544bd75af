"""The pages on a loopback port, and a client that reads them and fills in their forms."""

import secrets
import threading
from contextlib import contextmanager

import httpx
from lxml import html

from qbank.web.guard import Access
from qbank.web.server import listen, make_server


@contextmanager
def running(bank, scratch):
    """A client that has opened the printed address."""
    scratch.mkdir(exist_ok=True)
    with listen("127.0.0.1", 0) as listener:
        access = Access("127.0.0.1", listener.getsockname()[1], secrets.token_urlsafe())
        server = make_server(bank, access, scratch)
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            with Teacher(access) as client:
                client.get(access.address).raise_for_status()
                yield client
        finally:
            server.should_exit = server.force_exit = True
            thread.join()


class Teacher(httpx.Client):
    def __init__(self, access):
        origin = f"http://127.0.0.1:{access.port}"
        options = {"follow_redirects": True, "trust_env": False, "verify": False, "timeout": 120}
        super().__init__(base_url=origin, **options)
        self.access = access

    def open(self, path, status=200):
        return Page(self, self.get(path), status)


class Page:
    def __init__(self, client, response, status=200):
        assert response.status_code == status, _words(html.fromstring(response.text))
        self.client, self.response = client, response
        self.path = response.url.path
        self.tree = html.fromstring(response.text)

    @property
    def text(self):
        return _words(self.tree)

    def texts(self, xpath):
        return [_words(element) for element in self.tree.xpath(xpath)]

    def value(self, name):
        return self.tree.xpath("//*[@name=$name]", name=name)[-1].value

    def follow(self, words):
        (link, *_) = self.tree.xpath("//a[contains(., $words)]", words=words)
        return self.client.get(link.get("href"))

    def press(self, words, fields=None, files=None, status=200):
        """Fill in the form of the button with these words or this value, and press it."""
        named = (
            "//button[@value=$w or substring-before(@value, ':')=$w]"
            " | //button[starts-with(normalize-space(), $w)]"
        )
        (button, *_) = self.tree.xpath(named, w=words)
        (form,) = button.xpath("ancestor::form")
        assert set(fields or ()) | set(files or ()) <= {each.name for each in form.inputs}
        data = {}
        for name, value in form.form_values():
            # Browsers drop the line end with which a textarea opens.
            data.setdefault(name, []).append(value.removeprefix("\n"))
        data |= fields or {}
        if button.get("name"):
            data[button.get("name")] = button.get("value")
        if form.method == "GET":
            return Page(self.client, self.client.get(form.action, params=data), status)
        uploads = [(name, file) for name, own in (files or {}).items() for file in own]
        return Page(self.client, self.client.post(form.action, data=data, files=uploads), status)


def _words(element):
    return " ".join(" ".join(element.itertext()).split())


def upload(path):
    return [(path.name, path.read_bytes())]
