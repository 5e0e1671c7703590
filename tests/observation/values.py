"""Values that go into calls: typed objects, files, and marker texts."""

import uuid
from dataclasses import dataclass
from pathlib import Path

CONTEXT = "Campus"
TOKEN_USER, OWNER = "vendor", "lecturer"
WORD = "lesson"  # In every marked text, so that a search can match without naming a marker.
_CLIP = Path(__file__).parents[1] / "support" / "clip.mp4"
_PICTURE = Path(__file__).with_name("picture.jpg")


@dataclass(frozen=True)
class File:
    """Sent with the call itself."""

    name: str
    data: bytes


@dataclass(frozen=True)
class Upload:
    """Uploaded by the calling session first, and replaced by the upload token's id."""

    file: File


def obj(type_name, /, **fields):
    return {"objectType": f"Kaltura{type_name}", **fields}


def unique():
    """One word of letters, which no index splits."""
    return "mk" + uuid.uuid4().hex[:12].translate(str.maketrans("0123456789", "ghijklmnop"))


def clip(text=""):
    padding = (8 + len(text)).to_bytes(4, "big") + b"free" + text.encode()
    return File("clip.mp4", _CLIP.read_bytes() + padding)


def picture(text=""):
    return File("picture.jpg", _PICTURE.read_bytes() + text.encode())


def document(text=""):
    return File("notes.pdf", f"%PDF-1.4\n% {text}\n%%EOF\n".encode())


def text_file(name, text):
    return File(name, text.encode())


def subtitles(text):
    return f"1\n00:00:00,000 --> 00:00:01,000\n{text}\n\n"


def custom_data(text):
    return f"<metadata><Note>{text}</Note></metadata>"


def uploaded(file):
    return obj("UploadedFileTokenResource", token=Upload(file))


def string(text):
    return obj("StringResource", content=text)
