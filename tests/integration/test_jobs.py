"""Each preset does its job on converted video: as it is, under strict, after each printed fix, and by its page."""

import contextlib
import re
import time

import pytest
import yaml
from KalturaClient.exceptions import KalturaException
from KalturaClient.Plugins import Core

from plugins.module_utils._model.permissions.presets import PRESETS

from ..support import library, page_checks
from ..support.ansible import Ansible
from ..support.kaltura import BIOLOGY, Kaltura, acme
from ..support.library import SUBTITLE, VIDEO
from ..support.page import Page
from ..support.preset_jobs import HIDDEN, JOBS, add_texts, source_of, texts
from ..support.staff import Staff
from ..support.vendor import fetched, onboard, refused

# Each preset, with the least level that its job needs.
LEVELS = {
    **dict.fromkeys(PRESETS, "member"),
    **dict.fromkeys(("upload", "recordings", "live", "timetable"), "contributor"),
    **dict.fromkeys(("content_manager", "channels"), "manager"),
}
BOTH_WAYS = [name for preset in PRESETS for name in (preset, f"{preset}-strict")]
TOO_LOW = {f"{preset}-member": preset for preset, level in LEVELS.items() if level != "member"}


@pytest.fixture(scope="module")
def staff(shared_url, warm, tmp_path_factory):
    kaltura = Kaltura(shared_url)
    kaltura.add_channels()
    ansible = Ansible(tmp_path_factory.mktemp("staff"), kaltura.environment, warm)
    ansible.tolerate("can change memberships")
    found, usual = Staff(kaltura, ansible), {preset: {"preset": preset, "level": LEVELS[preset]} for preset in PRESETS}
    found.hire(
        usual
        | {f"{preset}-strict": entry | {"strict": True} for preset, entry in usual.items()}
        | {name: {"preset": preset, "level": "member"} for name, preset in TOO_LOW.items()}
        | {"captioner": {"preset": ["captions", "download"]}}
    )
    return found


@pytest.fixture(scope="module")
def advised(staff):
    """By preset: a partner for each fix that was printed, with the fix in its entry."""
    desks = [staff.desks[name] for name in (*PRESETS, *TOO_LOW)]
    wanted = {
        f"{desk.entry['name']}-fix{number}": (desk, fix) for desk in desks for number, fix in enumerate(fixes(desk))
    }
    staff.hire(
        {
            name: {key: desk.entry[key] for key in ("preset", "level")} | yaml.safe_load(fix)
            for name, (desk, fix) in wanted.items()
        }
    )
    return [(staff.desks[name], fix) for name, (_desk, fix) in wanted.items()]


def fixes(desk):
    """At too low a level, it is the summary's fixes that count. To accept a caveat changes nothing."""
    printed = re.findall(r"(?m)(?:Fix|To stop that): (.*?)(?: \(\w+\))?$", desk.summary)
    if desk.entry["name"] in TOO_LOW:
        return sorted(set(printed))
    of_caveats = [
        each["fix"] for each in desk.result["caveats"] if not each["needed"] and each["code"] != "anonymous_access"
    ]
    return sorted({*printed, *of_caveats})


@pytest.fixture
def read(staff, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "video.mp4").write_bytes(VIDEO)
    sleep = time.sleep
    monkeypatch.setattr(time, "sleep", lambda seconds: sleep(min(seconds, 0.5)))

    def page_of(name):
        desk = staff.desks[name]
        monkeypatch.setenv("KALTURA_TOKEN_SECRET", desk.credentials["token_secret"])
        page = Page(desk.page, desk.credentials["token_secret"])
        assert desk.kaltura.is_live(page.start_with_python())
        return desk, page

    return page_of


@pytest.mark.parametrize("name", BOTH_WAYS)
def test_a_preset_does_its_whole_job_and_no_more(staff, name):
    desk = staff.desks[name]
    desk.do(JOBS[desk.entry["preset"]])
    assert [each for each in desk.result["cannot_work"] if each["needed"]] == []


@pytest.mark.parametrize("preset", PRESETS)
def test_strict_closes_what_the_summary_says_and_leaves_what_the_job_needs(staff, preset):
    usual, strict = (staff.desks[name] for name in (preset, f"{preset}-strict"))
    said = set(re.findall(r"\((\w+)\)", re.search(r"(?m)^    strict +(.*)", usual.summary)[1]))
    before, after = ({each["code"] for each in desk.result["caveats"]} for desk in (usual, strict))
    assert before - after == said
    assert {each["code"] for each in strict.result["caveats"] if not each["needed"]} == {"anonymous_access"}


@pytest.mark.parametrize("preset", PRESETS)
def test_each_printed_fix_mends_its_fault_and_keeps_the_job(advised, preset):
    tried = [(desk, fix) for desk, fix in advised if desk.entry["preset"] == preset]
    assert tried
    for desk, fix in tried:
        desk.do(JOBS[preset])
        assert fix not in fixes(desk)


def test_every_kind_of_fix_is_among_those_tried(advised):
    assert {fix.partition(":")[0] for _desk, fix in advised} == {"entitlements", "level", "without_actions"}


def test_a_captioning_vendor_fetches_the_file_and_adds_captions(staff):
    def job(_desk, kaltura, client, own, _foreign):
        assert fetched(client.flavorAsset.getUrl(source_of(client, own))) == VIDEO
        add_texts(client, own)
        assert texts(kaltura, own) == [SUBTITLE, "Hello"]

    staff.desks["captioner"].do(job)


def test_a_partner_that_owns_a_channel_of_its_making_can_be_run_again_and_offboarded(kaltura, arrange, ansible):
    """Kaltura lets nobody end an owner's membership."""
    ansible.tolerate("can change memberships")
    _, client = onboard(arrange, preset="channels", level="manager")
    channel = client.category.add(Core.KalturaCategory(name="Seminar", parentId=kaltura.categories[BIOLOGY], privacy=3))
    assert channel.owner == "svc-acme"
    assert ansible.partner(acme(preset="channels", level="manager"))["changes"] == ["wrote credentials"]
    credentials = ansible.credentials("acme")
    assert ansible.partner({"name": "acme", "state": "absent"})["error"] is None
    assert not kaltura.works(credentials)


@pytest.mark.parametrize("preset", PRESETS)
def test_no_preset_administers_the_account_or_sees_another_channel(staff, preset):
    def overreach(desk, kaltura, client, own, foreign):
        with refused("SERVICE_FORBIDDEN", HIDDEN):
            client.baseEntry.get(foreign)
        for call in (
            lambda: client.user.add(Core.KalturaUser(id="friend")),
            lambda: client.user.update(desk.user, Core.KalturaUser(isAdmin=True)),
            lambda: client.appToken.add(Core.KalturaAppToken()),
            lambda: client.userRole.add(Core.KalturaUserRole(name="More", permissionNames="*")),
            client.appToken.list,
            client.partner.getInfo,
        ):
            with refused():
                call()
        for service in (client.media, client.baseEntry):
            with contextlib.suppress(KalturaException):
                service.delete(own)
        assert kaltura.refusal("media.get", kaltura.ks, entryId=own) == (
            HIDDEN if preset == "content_manager" else None
        )

    staff.desks[preset].do(overreach)


@pytest.mark.parametrize("name", BOTH_WAYS)
def test_each_example_on_the_partners_page_does_what_it_says(read, name):
    desk, page = read(name)
    assert desk.kaltura.is_live(page.start_with_curl())
    assert page_checks.MAIN[desk.entry["preset"]] in page.examples
    for title in page.examples:
        page_checks.CHECKS[title](desk, page, title)


@pytest.mark.parametrize(
    ("name", "title"),
    [("playback-strict", "Play an entry"), ("download-strict", "Fetch video files"), ("export", "Fetch video files")],
)
def test_the_page_gets_at_a_restricted_entry_and_an_ended_one(read, name, title):
    desk, page = read(name)
    for fields in ({"accessControlId": library.add_session_restriction(desk.kaltura)}, {"endDate": 1_600_000_000}):
        entry = desk.add_video(**fields)
        assert fetched(desk.kaltura.call("media.get", entryId=entry)["downloadUrl"]) is None
        assert page_checks.videos(page.run(title, entry))


def test_the_page_tells_a_device_that_its_recording_is_in_no_category(staff, read):
    desk, page = read("capture")
    with pytest.raises(RuntimeError, match="no category"):
        page.run("Upload a scheduled recording", staff.desks["upload"].add_video())
    assert library.homes(desk.kaltura, page.names["entry"]["id"]) == set()
