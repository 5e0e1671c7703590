"""Following the addresses in an answer, to see whether they give a file."""

import re
import zlib
from urllib.parse import urljoin, urlsplit

from .disclosures import walk

_KEYS = ("downloadUrl", "dataUrl", "url", "feedUrl")
_MOST_REDIRECTS = 5


class Follower:
    def __init__(self, kaltura):
        self._http = kaltura.http
        self._scheme, self._host, *_ = urlsplit(kaltura.url)
        self._files = {}

    def behind(self, answer):
        """The text of every file that the answer points at. No session is added to an address."""
        found = [answer] if isinstance(answer, str) else []
        found += [row.get(key) for row in walk(answer) if isinstance(row, dict) for key in _KEYS]
        return " ".join(self._remembered(url) for url in found if isinstance(url, str) and url.startswith("http"))

    def _remembered(self, url):
        if "getFeed" in url or url not in self._files:
            self._files[url] = self.fetch(url)
        return self._files[url]

    def fetch(self, url):
        for _ in range(_MOST_REDIRECTS):
            if urlsplit(url).netloc != self._host:  # Never leave the server under test.
                break
            # Playback addresses say https, whatever the server speaks.
            url = urlsplit(url)._replace(scheme=self._scheme).geturl()
            response = self._http.get(url, allow_redirects=False, timeout=60)
            if not response.is_redirect:
                return as_text(response.content) if response.ok else ""
            url = urljoin(url, response.headers["location"])
        return ""


def as_text(data):
    if data.startswith(b"%PDF"):  # A quiz is served as a PDF, with its text compressed and two bytes to a letter.
        for stream in re.findall(rb"stream\r?\n(x.*?)endstream", data, re.DOTALL):
            data += zlib.decompressobj().decompress(stream).replace(b"\0", b"")
    return data.decode("latin-1")
