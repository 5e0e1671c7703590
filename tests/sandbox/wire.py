"""What travels: JSON, form and multipart requests in, JSON or XML out."""

import functools
import json
import re
from urllib.parse import parse_qsl
from xml.sax.saxutils import escape

from .state import ApiError

# Kaltura casts each value to its declared type, and its generated clients send everything as text.
_NUMBERS = re.compile(
    "appearInList|contributionPolicy|defaultPermissionLevel|inheritanceType|privacy|userJoinPolicy|permissionLevel"
    "|updateMethod|categoryId|parentId|partnerId|metadataProfileId|expiry|sessionDuration|sessionType|status|type"
    "|startDate|endDate|startTime|subType|recurrenceType|accessControlId|eventId|resourceId"
    "|mediaType|pageIndex|pageSize|(?:created|updated)At(?:Greater|Less)ThanOrEqual"
)
_FLAGS = re.compile("override|shouldUpdate|moderation|isAdmin|loginEnabled|defaultEntitlementEnforcement|isDefault")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_encode = json.JSONEncoder(separators=(",", ":")).encode


class ConstantRow(dict):
    """One of the thousand stock permissions and items. Nearly every task reads them all, so each is encoded once."""

    @functools.cached_property
    def as_json(self):
        return _encode(self)


def parameters(content_type, query, body):
    """A request's parameters as nested objects. An uploaded file is bytes."""
    if "json" in content_type:
        given = json.loads(body or "{}")
    elif "multipart" in content_type:
        given = dict(_parts(content_type, body))
        given |= json.loads(given.pop("json", "{}"))
    else:
        given = dict(parse_qsl(body.decode(), keep_blank_values=True))
    return _typed(_nested(dict(parse_qsl(query)) | given))


def _parts(content_type, body):
    boundary = content_type.partition("boundary=")[2].strip('"').encode()
    for part in body.split(b"--" + boundary)[1:-1]:
        head, _, data = part.removesuffix(b"\r\n").partition(b"\r\n\r\n")
        name = re.search(rb'; name="(.*?)"', head)[1].decode()
        yield name, data if b"filename=" in head else data.decode(errors="replace")


def _nested(given):
    """Forms spell a path as ``filter:idIn`` or ``filter[idIn]``."""
    params = {}
    for path, value in sorted(given.items(), key=lambda pair: len(pair[0])):
        *parents, name = re.split(r"[:\[]", path.replace("]", ""))
        place = params
        for parent in parents:
            place = place.setdefault(parent, {})
        place[name] = value
    return params


def _typed(value, name=""):
    if isinstance(value, dict):
        return {key: _typed(item, key) for key, item in value.items()}
    if isinstance(value, list):
        return [_typed(item) for item in value]
    if isinstance(value, str) and _NUMBERS.fullmatch(name) and re.fullmatch(r"-?\d+", value):
        return int(value)
    if isinstance(value, str) and _FLAGS.fullmatch(name):
        return value.lower() not in ("", "0", "false")
    return value


def check_characters(params):
    """Kaltura takes no text that XML cannot hold, whatever the request's format."""
    for name, value in params.items():
        if isinstance(value, dict):
            check_characters(value)
        elif isinstance(value, str) and _NOT_XML.search(value):
            raise ApiError("INVALID_PARAMETER_CHAR", f'Invalid char in "{name}" field', XML_FIELD=name)


def serialized(answer, params):
    """The answer's type and body. Kaltura answers in XML unless it is asked for JSON."""
    if isinstance(answer, bytes):
        return "application/octet-stream", answer
    if str(params.get("format")) == "1":
        return "application/json", _json(answer).encode()
    result = f"<result>{_xml(answer)}</result><executionTime>0</executionTime>"
    return "text/xml", f'<?xml version="1.0" encoding="utf-8"?><xml>{result}</xml>'.encode()


def _json(value):
    if isinstance(value, ConstantRow):
        return value.as_json
    if isinstance(value, list):
        return "[" + ",".join(map(_json, value)) + "]"
    if isinstance(value, dict) and "objects" in value:
        return "{" + ",".join(f'"{name}":{_json(item)}' for name, item in value.items()) + "}"
    return _encode(value)


def _xml(value):
    if isinstance(value, list):
        return "".join(f"<item>{_xml(item)}</item>" for item in value)
    if not isinstance(value, dict):
        return "" if value is None else escape(str(int(value) if isinstance(value, bool) else value))
    if value.get("objectType") != "KalturaAPIException":
        return _elements(value)
    args = [{"objectType": "KalturaApiExceptionArg", "name": k, "value": v} for k, v in dict(value["args"]).items()]
    return f"<error>{_elements(value | {'args': args})}</error>"


def _elements(fields):
    return "".join(f"<{name}>{_xml(value)}</{name}>" for name, value in fields.items())
