"""A throwaway account, driven by hand. It shares no code with the collection, so it can judge what that does."""

import hashlib
import os
import time
import uuid
from unittest import SkipTest  # Not pytest's: the demo, the sandbox and the benchmark run without it.
from urllib.parse import urlsplit

import requests

from ..sandbox.state import CONSOLE, CONSOLE_SECRET

CHANNELS = "MediaSpace>site>channels"
BIOLOGY, CHEMISTRY, MEDICINE = (f"{CHANNELS}>{name}" for name in ("Biology", "Chemistry", "Medicine"))
_TYPES = {"entry": "MediaEntry", "resource": "UploadedFileTokenResource", "contentResource": "StringResource"}
_ADMIN = object()
_MOST_SECONDS_FOR_WORKERS = 600
# Read now, because each test runs without the KALTURA_ variables.
_REAL_URL, _REAL_CONSOLE_SECRET = (os.environ.get(f"KALTURA_TEST_{name}", "") for name in ("URL", "CONSOLE_SECRET"))
# Kaltura checks for missing parameters before it checks the role.
_STAND_INS = {
    "media.add": {"entry": {}},
    "media.get": {"entryId": "0_none"},
    "media.delete": {"entryId": "0_none"},
    "playlist.add": {"playlist": {}},
    "categoryUser.add": {"categoryUser": {}},
    "caption_captionasset.add": {"entryId": "0_none", "captionAsset": {}},
    "report.getTotal": {"reportType": "1", "reportInputFilter": {}},
}


class Refused(Exception):
    @property
    def code(self):
        return self.args[0]


def configure(url, account_id, settings):
    """Change an account from the admin console. A test is skipped if a real server does not let it."""
    is_real = url == _REAL_URL.rstrip("/")
    if is_real and not _REAL_CONSOLE_SECRET:
        raise SkipTest("KALTURA_TEST_CONSOLE_SECRET is not set")
    login = {"secret": _REAL_CONSOLE_SECRET if is_real else CONSOLE_SECRET, "partnerId": CONSOLE, "type": 2}
    change = {"pId": account_id, "configuration": {"objectType": "KalturaSystemPartnerConfiguration", **settings}}
    with requests.Session() as http:
        http.trust_env = False

        def post(path, **params):
            return http.post(f"{url}/api_v3/service/{path}", json={"format": 1, **params}, timeout=60)

        ks = _answer(post("session/action/start", **login))
        response = post("systempartner_systempartner/action/updateConfiguration", ks=ks, **change)
    if is_real and "INTERNAL_SERVERL_ERROR" in response.text and "FEATURE_DISABLE_CATEGORY_LIMIT" in str(settings):
        raise SkipTest("The server fails to turn FEATURE_DISABLE_CATEGORY_LIMIT on through its API")
    _answer(response)


def wait_for_workers(unfinished):
    """Wait until ``unfinished()`` lists nothing. Calling partner.listFeatureStatus sets the sandbox's workers going."""
    deadline, pause = time.monotonic() + _MOST_SECONDS_FOR_WORKERS, 0
    while jobs := unfinished().get("objects"):
        assert time.monotonic() < deadline, f"Are the server's batch workers running? They have not done {jobs}."
        time.sleep(pause)
        pause = 1


def _answer(response):
    answer = response.json()
    if isinstance(answer, dict) and answer.get("objectType") == "KalturaAPIException":
        raise Refused(answer["code"], answer["message"])
    return answer


class Kaltura:
    def __init__(self, url, name="Test"):
        if urlsplit(url).hostname not in ("127.0.0.1", "localhost", "::1"):
            raise SystemExit("This registers accounts and leaves them behind: give it a server on loopback.")
        self.url = url.rstrip("/")
        self.http = requests.Session()
        self.http.trust_env = False
        owner = {
            "name": name,
            "adminName": "Owner",
            "adminEmail": f"{uuid.uuid4().hex}@example.com",
            "description": "-",
        }
        account = self.call("partner.register", None, partner=owner, silent=True)
        self.id, self.secret, self.owner = account["id"], account["adminSecret"], account["adminUserId"]
        self.ks = self.login()
        self.categories = {}
        self._stock_roles = {role["id"] for role in self.all("userRole")}

    @property
    def environment(self):
        return {
            "KALTURA_SERVICE_URL": self.url,
            "KALTURA_PARTNER_ID": str(self.id),
            "KALTURA_ADMIN_SECRET": self.secret,
        }

    def login(self, privileges="disableentitlement", **params):
        return self.call(
            "session.start", None, secret=self.secret, partnerId=self.id, type=2, privileges=privileges, **params
        )

    def call(self, name, ks=_ADMIN, /, **params):
        service, _, verb = name.partition(".")
        for key, value in params.items():
            if isinstance(value, dict):
                kind = _TYPES.get(key) or (
                    f"{service}Filter" if key == "filter" else "FilterPager" if key == "pager" else key
                )
                params[key] = {"objectType": f"Kaltura{kind[0].upper()}{kind[1:]}", **value}
        body = {"format": 1, "nocache": 1, "ks": self.ks if ks is _ADMIN else ks, **params}
        return _answer(self.http.post(f"{self.url}/api_v3/service/{service}/action/{verb}", json=body, timeout=60))

    def upload(self, ks, data, name="clip.mp4"):
        token = self.call("uploadToken.add", ks, uploadToken={"fileName": name})["id"]
        form, files = {"format": 1, "ks": ks, "uploadTokenId": token}, {"fileData": (name, data)}
        _answer(self.http.post(f"{self.url}/api_v3/service/uploadToken/action/upload", form, files=files, timeout=60))
        return token

    def refusal(self, name, ks, /, **params):
        """Return the error code of a call, or None if it succeeds."""
        try:
            self.call(name, ks, **params)
        except Refused as error:
            return error.code
        return None

    def may(self, ks, name):
        """Whether the session's role lets it into an action."""
        code = self.refusal(name, ks, **_STAND_INS.get(name, {}))
        assert code not in ("MISSING_MANDATORY_PARAMETER", "INVALID_KS")
        return code != "SERVICE_FORBIDDEN"

    def all(self, service, **conditions):
        rows, index = [], 1
        while True:
            page = self.call(
                f"{service}.list",
                pager={"pageSize": 500, "pageIndex": index},
                **({"filter": conditions} if conditions else {}),
            )
            rows += page.get("objects", [])
            if index * 500 >= page["totalCount"]:
                return rows
            index += 1

    def session(self, token, **more):
        """Trade a token for a session. It can be Kaltura's object, a module's result, or a credentials file."""
        secret = token.get("token") or token.get("secret") or token["token_secret"]
        widget = self.call("session.startWidgetSession", None, widgetId=f"_{self.id}")["ks"]
        digest = hashlib.new((token.get("hashType") or token["hash_type"]).lower(), (widget + secret).encode())
        return self.call(
            "appToken.startSession",
            widget,
            id=token.get("id") or token["token_id"],
            tokenHash=digest.hexdigest(),
            **more,
        )["ks"]

    def works(self, token):
        try:
            return self.is_live(self.session(token))
        except Refused:
            return False

    def is_live(self, ks):
        return self.refusal("permission.getCurrentPermissions", ks) is None

    def add_category(self, path, **fields):
        parent, _, name = path.rpartition(">")
        place = {"parentId": self.categories[parent]} if parent else {}
        self.categories[path] = self.call("category.add", category={"name": name, **place, **fields})["id"]
        return self.categories[path]

    def add_channel(self, path, **fields):
        return self.add_category(path, privacy=3, appearInList=3, contributionPolicy=2, **fields)

    def add_channels(self):
        self.add_category("MediaSpace", privacyContext="MediaSpace")
        self.add_category("MediaSpace>site")
        self.add_category(CHANNELS)
        for path in (BIOLOGY, CHEMISTRY, MEDICINE):
            self.add_channel(path)

    def add_entry(self, path):
        entry = self.call("media.add", entry={"name": "Lecture", "mediaType": 1, "userId": "lecturer"})["id"]
        self.call("categoryEntry.add", categoryEntry={"categoryId": self.categories[path], "entryId": entry})
        return entry

    def category(self, path):
        return self.call("category.get", id=self.categories[path])

    def own_contexts(self, path):
        return [name for name in self.category(path)["privacyContext"].split(",") if name]

    def set_contexts(self, path, *names):
        self.call("category.update", id=self.categories[path], category={"privacyContext": ",".join(names)})

    def join(self, user_id, path, level=3, *, active=True, **fields):
        place = {"categoryId": self.categories[path], "userId": user_id}
        self.call("categoryUser.add", categoryUser=place | {"permissionLevel": level, **fields})
        if not active:
            self.call("categoryUser.deactivate", **place)

    def viewer(self, user_id, context="MediaSpace"):
        """A session such as a portal starts for one of the account's own users."""
        line = f"list:*,enableentitlement,privacycontext:{context}"
        return self.call("session.start", None, secret=self.secret, partnerId=self.id, userId=user_id, privileges=line)

    def listed(self, ks):
        """The entries that a session finds. Those of the tests have no content, which a list must ask for."""
        page = self.call("baseEntry.list", ks, filter={"statusIn": "2,7"}, pager={"pageSize": 500})
        return {entry["id"] for entry in page.get("objects", [])}

    def gets(self, ks, entry_id):
        code = self.refusal("baseEntry.get", ks, entryId=entry_id)
        assert code in (None, "ENTRY_ID_NOT_FOUND")
        return code is None

    def add_role(self, name, permissions, **fields):
        return self.call("userRole.add", userRole={"name": name, "permissionNames": permissions, **fields})["id"]

    def add_token(self, **fields):
        return self.call("appToken.add", appToken={key: value for key, value in fields.items() if value is not None})

    def set_feature(self, name, on):
        feature = {"objectType": "KalturaPermission", "name": name, "type": 2, "status": 1 if on else 2}
        configure(self.url, self.id, {"permissions": [feature]})

    def enforce_by_default(self):
        """Subject every session to entitlements, unless it has ``disableentitlement``."""
        configure(self.url, self.id, {"defaultEntitlementEnforcement": True})

    def wait_for_workers(self):
        wait_for_workers(lambda: self.call("partner.listFeatureStatus"))

    def now(self):
        return self.call("system.getTime", None)

    def tokens(self):
        return self.all("appToken")

    def roles(self):
        """The roles made since the account was registered."""
        return [role for role in self.all("userRole") if role["id"] not in self._stock_roles]

    def own_permissions(self):
        return [row for row in self.all("permission") if row["partnerId"] and row["type"] == 1]

    def user(self, user_id):
        return None if self.refusal("user.get", self.ks, userId=user_id) else self.call("user.get", userId=user_id)

    def memberships(self, user_id):
        """Return a user's active levels, by path."""
        paths = {number: path for path, number in self.categories.items()}
        rows = self.all("categoryUser", userIdEqual=user_id)
        return {paths[row["categoryId"]]: row["permissionLevel"] for row in rows if row["status"] == 1}

    def members(self):
        """Return all that each membership says, by path and user."""
        paths = {number: path for path, number in self.categories.items()}
        rows = self.all("categoryUser", categoryIdIn=",".join(map(str, paths)))
        fields = ("permissionLevel", "permissionNames", "status", "updateMethod")
        return {(paths[row["categoryId"]], row["userId"]): [row.get(name) for name in fields] for row in rows}


def acme(**changes):
    """A partner's entry. None removes a key."""
    entry = {"name": "acme", "preset": "captions", "categories": [BIOLOGY], "expiry": "1y"} | changes
    return {key: value for key, value in entry.items() if value is not None}


def fleet(size, **changes):
    return [acme(name=f"partner-{number}", **changes) for number in range(size)]


def variants(changes, **shared):
    """An entry for each of these changes, named p0, p1 and so on, so that one run can try them all."""
    return [acme(**{"name": f"p{number}"} | shared | each) for number, each in enumerate(changes)]


BOTH = [acme(), acme(name="zenith")]
WIDE = {"preset": "content_manager", "categories": [MEDICINE], "expiry": "1y"}


def session(kaltura, runner, name="acme"):
    """A session from the credentials that a partner was handed."""
    return kaltura.session(runner.credentials(name))


def working_partners(kaltura, runner):
    """Return a function that names those of BOTH whose present tokens still work."""
    tokens = {entry["name"]: runner.credentials(entry["name"]) for entry in BOTH}
    return lambda: [name for name, token in tokens.items() if kaltura.works(token)]
