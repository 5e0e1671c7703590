"""A line of privileges. A token's is merged as written, then sealed into a session, which reads it differently."""

# What a token's holder cannot add.
_RESERVED = (
    "edit sview list download downloadasset editplaylist sviewplaylist actionslimit setrole restrictingrole limitentry"
    " iprestrict urirestrict enableentitlement disableentitlement disableentitlementforentry"
    " disableentitlementforplaylist privacycontext enablecategorymoderation reftime sessionkey preview sessionid"
    " jobtype apptoken enablechangeaccount edituser enablecaptionmoderation editadmintags restrictexplicitliveview"
    " virtualeventid searchcontext disablesessiontypecheck"
)
_BLANKS = " \t\n\r\0\v"


def _as_written(line):
    """Nothing is trimmed yet, and a repeated key gathers its values."""
    found = {}
    for part in line.split(",") if line else []:
        key, _, value = part.partition(":")
        found.setdefault(key, []).extend(value.split("/") if value else [])
    return found


def merged(token_id, line, holders_line):
    """The line of a token's session. Its holder may add keys of its own, and replace a value of ``*``."""
    given = _as_written(f"sessionid:{token_id},apptoken:{token_id}" + (f",{line}" if line else ""))
    taken = {*_RESERVED.split(), *(key.strip(_BLANKS) for key in given)}
    for key, values in _as_written(holders_line).items():
        if key.strip(_BLANKS) not in taken or "*" in given.get(key, ()):
            given[key] = values
    return ",".join(f"{key}:{'/'.join(values)}" if values else key for key, values in given.items())


def sealed(line):
    """The line as a session holds it: each part trimmed, and a repeated key with its last value."""
    parts = [part.strip(_BLANKS) for part in (line or "").split(",")]
    pairs = (("all:*" if part == "*" else part).partition(":") for part in parts if part not in ("", "0"))
    # The keys pass through PHP's query parser, which rewrites spaces and dots.
    found = {key.replace(" ", "_").replace(".", "_"): value for key, _, value in pairs if key}
    text = ",".join(f"{key}:{value}" if value else key for key, value in found.items())
    return "*" if text == "all:*" else text
