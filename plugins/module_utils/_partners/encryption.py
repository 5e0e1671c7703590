"""Encrypting a token's secret to a partner's public key."""

from __future__ import annotations

import base64
import hashlib
import re

from ansible.module_utils.basic import missing_required_lib

from .._errors import InputError, KalturaError

try:
    from cryptography.exceptions import UnsupportedAlgorithm
    from cryptography.hazmat.primitives import hashes, serialization
    from cryptography.hazmat.primitives.asymmetric import padding, rsa
except ImportError:
    HAS_CRYPTOGRAPHY = False
else:
    HAS_CRYPTOGRAPHY = True

OPEN_COMMAND = (
    "base64 -d < secret.txt | openssl pkeyutl -decrypt -inkey private.pem"
    " -pkeyopt rsa_padding_mode:oaep -pkeyopt rsa_oaep_md:sha256"
)
_HOW = 'The partner prints it with "openssl pkey -in private.pem -pubout".'
_LEAST_BITS = 2048


def checked_key(written: str) -> str:
    """Return the key as clean PEM, whatever a form or a mail did to its line breaks."""
    if "PRIVATE KEY" in written:
        raise InputError(f"public_key holds a private key, which must now be replaced. Give the public one. {_HOW}")
    if "{{" in written:
        raise InputError(
            "public_key holds Jinja, which stays text in a form and in partner_access_file. Paste the key."
        )
    match = re.search(r"(-----BEGIN (?:RSA )?PUBLIC KEY-----)([^-]+)(-----END (?:RSA )?PUBLIC KEY-----)", written)
    pem = "\n".join([match[1], *re.findall(r".{1,64}", "".join(match[2].split())), match[3], ""]) if match else ""
    _load(pem)
    return pem


def fingerprint(pem: str) -> str:
    """The SHA-256 of the key in DER, as "openssl pkey -pubin -outform der | sha256sum" prints it."""
    der = _load(pem).public_bytes(serialization.Encoding.DER, serialization.PublicFormat.SubjectPublicKeyInfo)
    return hashlib.sha256(der).hexdigest()


def encrypt(secret: str, pem: str) -> str:
    scheme = padding.OAEP(mgf=padding.MGF1(hashes.SHA256()), algorithm=hashes.SHA256(), label=None)
    return base64.b64encode(_load(pem).encrypt(secret.encode(), scheme)).decode()


def _load(pem: str) -> rsa.RSAPublicKey:
    if not HAS_CRYPTOGRAPHY:
        raise KalturaError(missing_required_lib("cryptography"), "missing_library")
    try:
        key = serialization.load_pem_public_key(pem.encode())
    except (ValueError, UnsupportedAlgorithm):
        raise InputError(f'public_key is not a PEM public key, from "-----BEGIN" to "KEY-----". {_HOW}') from None
    if not isinstance(key, rsa.RSAPublicKey) or key.key_size < _LEAST_BITS:
        raise InputError(f"public_key must be an RSA key of at least {_LEAST_BITS} bits. Ask the partner for one.")
    return key
