"""An HTTP server on loopback, in a thread of the current process."""

import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Server(ThreadingHTTPServer):
    scheme = "http"

    def __init__(self, handler, port=0):
        super().__init__(("127.0.0.1", port), handler)
        self.thread = threading.Thread(target=self._serve, daemon=True)
        self._is_stopping = False

    @property
    def url(self):
        return f"{self.scheme}://127.0.0.1:{self.server_port}"

    def __enter__(self):
        self.thread.start()
        return self

    def __exit__(self, *_):
        self._is_stopping = True
        # This wakes the thread, which so need not poll as serve_forever does.
        socket.create_connection(self.server_address).close()
        self.thread.join()
        self.server_close()

    def verify_request(self, *_):
        return not self._is_stopping

    def _serve(self):
        while not self._is_stopping:
            self.handle_request()


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def read_body(self):
        return self.rfile.read(int(self.headers.get("Content-Length", 0)))

    def reply(self, body, status=200, headers=None):
        self.send_response(status)
        for name, value in {"Content-Type": "application/json", "Content-Length": len(body), **(headers or {})}.items():
            self.send_header(name, value)
        try:
            self.end_headers()
            self.wfile.write(body)
        except ConnectionError:
            self.close_connection = True

    def log_message(self, *_):
        pass
