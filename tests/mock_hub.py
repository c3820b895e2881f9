"""A local stand-in for huggingface.co, which serves two small files or fails as it is told."""

import hashlib
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from toolchain.inference.installing import download

WEIGHTS = "model.safetensors"
CONTENT = {"tokenizer.json": b"{}" * 100, WEIGHTS: bytes(range(256)) * 4000}
COPYING = """import pathlib, shutil, sys
source, target = map(pathlib.Path, sys.argv[1:])
target.mkdir()
shutil.copyfile(source / "model.safetensors", target / "network.onnx")
"""


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        hub, name = self.server, self.path.rpartition("/")[2]
        hub.requests.append((self.path, dict(self.headers)))
        content, fault = CONTENT[name], hub.fault if name == hub.failing else ""
        if fault == "silent":
            hub.released.wait()
        if fault == "missing":
            return self.send_error(404)
        if "/resolve/" in self.path:  # The real one also sends us on to where the file is.
            self.send_response(302)
            self.send_header("Location", f"/files/{name}")
            return self.end_headers()
        self.send_response(200)
        if fault != "endless":
            self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        with suppress(OSError):
            self._send(content, fault)
        return None

    def _send(self, content, fault):
        half = len(content) // 2
        self.wfile.write(content[:half])
        if fault == "stalled":
            self.server.released.wait()
        if fault != "cut":
            self.wfile.write(content[half:][::-1] if fault == "altered" else content[half:])
        while fault == "endless":
            self.wfile.write(content)

    def log_message(self, *_):
        pass


class MockHub(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.requests, self.fault, self.failing = [], "", WEIGHTS
        self.released = threading.Event()


@contextmanager
def running_hub():
    with MockHub() as hub:
        threading.Thread(target=hub.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield hub
        finally:
            hub.released.set()
            hub.shutdown()


def pin_small_files(monkeypatch):
    """Have this process expect the mock's files, and build an encoder by copying them."""
    pins = [
        download.Pinned(name, len(content), hashlib.sha256(content).hexdigest())
        for name, content in CONTENT.items()
    ]
    monkeypatch.setattr(download, "FILES", pins)
    monkeypatch.setattr(download, "_BUILD", COPYING)
