"""The main branches of the function that decides token, call and target."""

import pytest

from plugins.module_utils._access.decision import jobs
from plugins.module_utils._access.decision.answers import No, Unknown, Yes
from plugins.module_utils._access.decision.calls import FILE_ADDRESS
from plugins.module_utils._access.decision.decide import decide
from plugins.module_utils._access.decision.targets import Restriction, Target
from plugins.module_utils._access.reach import AccountSettings, StopReason

from .samples import BIOLOGY, ENTRY_ID, LAW, LINE, NEWS, NOTES, OTHER_SITE, USER, channel, entry, member, token

LECTURE, HIDDEN, OWN = entry(BIOLOGY), entry(LAW), entry(BIOLOGY, owner=USER)
NAME = "KalturaBaseEntry.name:update"


def why(reach, call, subject=LECTURE, category=None, fields=()):
    return decide(reach, call, Target(subject, category), fields).why


@pytest.mark.parametrize(
    ("reach", "call", "reason"),
    [
        (token(stop=StopReason.EXPIRED), "media.delete", No.TOKEN_EXPIRED),
        (token(stop=StopReason.DISABLED), "media.get", No.TOKEN_DISABLED),
        (token(stop=StopReason.BLOCKED), "media.get", No.USER_BLOCKED),
        (token(also=["flavorparams.getdefault"]), "flavorparams.getdefault", No.NO_SUCH_CALL),
        (token(), "media.delete", No.NOT_IN_ROLE),
        (token(), "metadata_metadata.list", No.LACKS_FEATURE),
        (token(also=["category.move"]), "category.move", No.REFUSED_UNDER_ENTITLEMENTS),
        (token(also=["baseentry.addcontent"]), "baseentry.addcontent", No.NOT_IN_ROLE),
        (
            token(also=["baseentry.addcontent", "data.addcontent"]),
            "baseentry.addcontent",
            Unknown.DEPENDS_ON_THE_FILTER,
        ),
        (token(also=["new.call"]), "new.call", Unknown.UNSTUDIED_CALL),
        (token("upload"), "media.add", Yes.ROLE_ALLOWS),
        (token("recordings"), "user.list", Yes.CALL_IGNORES_ENTITLEMENTS),
        (token(also=["user.get"]), "user.get", No.OWN_USER_ONLY),
        (token(), "caption_captionasset.get", Unknown.WITH_THE_RIGHT_ID),
    ],
)
def test_some_answers_do_not_depend_on_seeing_the_entry(reach, call, reason):
    assert why(reach, call, HIDDEN) is reason


@pytest.mark.parametrize(
    ("reach", "subject", "by_id", "in_a_list"),
    [
        (token(), LECTURE, Yes.MEMBER, Yes.MEMBER),
        (token(), HIDDEN, No.NOT_MEMBER, No.NOT_MEMBER),
        (token(), entry(LAW, BIOLOGY), Yes.MEMBER, Yes.MEMBER),
        (token(), entry(LAW, NEWS), Yes.OPEN_CATEGORY, Yes.OPEN_CATEGORY),
        (token(), entry(NOTES), Yes.MEMBER, Yes.MEMBER),
        (token(), entry(OTHER_SITE), No.OTHER_CONTEXT, No.OTHER_CONTEXT),
        (token(), entry(), Yes.UNCATEGORISED, No.UNCATEGORISED_NOT_LISTED),
        (token(), entry(pending_in=(LAW,)), Yes.UNCATEGORISED, No.NOT_MEMBER),
        (token(), entry(LAW, viewers=frozenset({USER})), Yes.NAMED_ON_ENTRY, Yes.NAMED_ON_ENTRY),
        (token(), entry(BIOLOGY, is_ready=False), Yes.MEMBER, No.UNREADY_NOT_LISTED),
        (token(), entry(parent=LECTURE), Yes.MEMBER, No.CHILD_NOT_LISTED),
        (token(), entry(BIOLOGY, parent=HIDDEN), No.NOT_MEMBER, No.CHILD_NOT_LISTED),
        (token(), entry(has_lost_its_parent=True), No.PARENT_MISSING, No.CHILD_NOT_LISTED),
        (token(group_memberships=(member(LAW),)), HIDDEN, Yes.MEMBER, Yes.MEMBER),
        (token(level="none"), LECTURE, No.NOT_MEMBER, Yes.MEMBER),
        (token(user=None), HIDDEN, Yes.CHOOSES_USER, Yes.CHOOSES_USER),
        (token(line=LINE.removeprefix("list:*,")), LECTURE, Yes.MEMBER, No.LISTS_ONLY_OWN),
        (token(line="list:*,disableentitlement"), HIDDEN, Yes.NOT_ENFORCED, Yes.NOT_ENFORCED),
        (token(account=AccountSettings()), HIDDEN, Yes.NOT_ENFORCED, Yes.NOT_ENFORCED),
        (token(line="list:*"), LECTURE, No.OTHER_CONTEXT, No.OTHER_CONTEXT),
        (token(line=f"{LINE},disableentitlementforentry:{ENTRY_ID}"), HIDDEN, Yes.EXEMPT, Yes.EXEMPT),
        (token(line=f"{LINE},urirestrict:/p/*"), LECTURE, Yes.MEMBER, Yes.MEMBER),
        (token(line=f"{LINE},urirestrict:/api_v3/service/media/action/get*"), LECTURE, Yes.MEMBER, No.URI_RESTRICTED),
        (token(line=f"{LINE},urirestrict:/api_v3/service/multirequest"), LECTURE, Yes.MEMBER, Yes.MEMBER),
        (token(line=f"{LINE},limitentry:1_zzzzzzzz"), LECTURE, Unknown.OTHER_PRIVILEGE, Unknown.OTHER_PRIVILEGE),
        (token(is_admin=True), HIDDEN, No.NOT_MEMBER, No.NOT_MEMBER),
    ],
)
def test_getting_an_entry_and_finding_it_are_decided_apart(reach, subject, by_id, in_a_list):
    assert (why(reach, "media.get", subject), why(reach, "media.list", subject)) == (by_id, in_a_list)


@pytest.mark.parametrize(
    ("changes", "call", "subject", "reason"),
    [
        ({}, "media.delete", LECTURE, No.NEEDS_EDIT),
        ({}, "media.delete", OWN, Yes.NAMED_ON_ENTRY),
        ({}, "media.delete", entry(BIOLOGY, editors=frozenset({USER})), Yes.NAMED_ON_ENTRY),
        ({"line": f"{LINE},edit:{ENTRY_ID}"}, "media.delete", LECTURE, Yes.MEMBER),
        ({"line": f"{LINE},edit:1_zzzzzzzz"}, "media.delete", LECTURE, No.NEEDS_EDIT),
        ({"line": f"{LINE},edit:*"}, "media.delete", HIDDEN, No.NOT_MEMBER),
        ({"line": f"{LINE},edit:*"}, "caption_captionasset.setasdefault", LECTURE, No.NEEDS_ADMIN),
        ({"is_admin": True}, "caption_captionasset.setasdefault", LECTURE, Yes.MEMBER),
    ],
)
def test_a_change_to_somebody_elses_entry_takes_more_than_seeing_it(changes, call, subject, reason):
    assert why(token(also=[call], **changes), call, subject) is reason


@pytest.mark.parametrize("verb", ["setcontent", "update", "delete"])
@pytest.mark.parametrize(
    ("service", "reason"),
    [
        ("caption_captionasset", Yes.MEMBER),
        ("thumbasset", Yes.MEMBER),
        ("flavorasset", Yes.MEMBER),
        ("attachment_attachmentasset", No.NEEDS_EDIT),
    ],
)
def test_of_the_files_that_an_entry_has_only_attachments_take_the_right_to_edit(service, verb, reason):
    call = f"{service}.{verb}"
    assert why(token(also=[call]), call) is reason
    assert why(token(also=[call]), call, HIDDEN) is No.NOT_MEMBER


@pytest.mark.parametrize(
    ("state", "plainly", "with_sview"),
    [
        ({}, Yes.MEMBER, Yes.MEMBER),
        ({"is_ready": False}, Unknown.NOT_CONVERTED, Unknown.NOT_CONVERTED),
        ({"awaits_approval": True}, No.AWAITS_APPROVAL, Yes.MEMBER),
        ({"is_out_of_schedule": True}, No.OUT_OF_SCHEDULE, Yes.MEMBER),
        ({"restriction": Restriction.SESSION}, No.NEEDS_SESSION_PRIVILEGE, Yes.MEMBER),
        ({"restriction": Restriction.OTHER}, Unknown.ACCESS_CONTROL, Unknown.ACCESS_CONTROL),
    ],
)
def test_an_entrys_own_rules_can_withhold_its_files(state, plainly, with_sview):
    found = [why(reach, FILE_ADDRESS, entry(BIOLOGY, **state)) for reach in (token(), token("playback"))]
    assert found == [plainly, with_sview]


MODERATED = channel(BIOLOGY.id, "Biology", is_moderated=True)


@pytest.mark.parametrize(
    ("level", "subject", "category", "reason"),
    [
        ("member", entry(), BIOLOGY, No.CANNOT_PUBLISH),
        ("contributor", entry(), BIOLOGY, Yes.HAS_LEVEL),
        ("moderator", entry(), BIOLOGY, No.CANNOT_PUBLISH),
        ("moderator", entry(owner=USER), BIOLOGY, Yes.HAS_LEVEL),
        ("contributor", LECTURE, BIOLOGY, No.ALREADY_PUBLISHED),
        ("contributor", HIDDEN, BIOLOGY, No.NOT_MEMBER),
        ("contributor", entry(), MODERATED, Yes.AWAITS_MODERATOR),
        ("manager", entry(), MODERATED, Yes.HAS_LEVEL),
        ("manager", entry(), LAW, No.CATEGORY_HIDDEN),
        ("member", entry(), channel(9, "Drop", is_listed=True, anyone_publishes=True), Yes.ANYONE_PUBLISHES),
    ],
)
def test_publishing_goes_by_the_level_and_the_category(level, subject, category, reason):
    assert why(token("upload", level=level), "categoryentry.add", subject, category) is reason


@pytest.mark.parametrize(
    ("level", "call", "subject", "reason"),
    [
        ("contributor", "categoryentry.delete", LECTURE, No.CANNOT_UNPUBLISH),
        ("member", "categoryentry.delete", OWN, Yes.NAMED_ON_ENTRY),
        ("manager", "categoryentry.delete", LECTURE, Yes.HAS_LEVEL),
        ("manager", "categoryentry.delete", entry(NEWS), No.NOT_PUBLISHED_THERE),
        ("moderator", "categoryuser.add", LECTURE, No.NEEDS_LEVEL),
        ("manager", "categoryuser.add", LECTURE, Yes.HAS_LEVEL),
    ],
)
def test_keeping_a_channel_takes_its_manager(level, call, subject, reason):
    assert why(token("channels", level=level), call, subject, BIOLOGY) is reason


@pytest.mark.parametrize(
    ("field", "reason"),
    [
        ("name", Yes.MEMBER),
        ("tags", No.FIELD_DROPPED),
        ("startDate", No.FIELD_NEEDS_ADMIN),
        ("categories", No.FIELD_REFUSED_IN_CONTEXT),
        ("userId", No.FIELD_NEEDS_PRIVILEGE),
        ("entitledUsersEdit", No.FIELD_NEEDS_OWNER),
    ],
)
def test_a_field_can_be_refused_although_its_call_is_allowed(field, reason):
    assert why(token("metadata", also=[NAME]), "media.update", fields=[field]) is reason


def test_the_owner_plays_an_entry_that_awaits_approval():
    assert why(token(), FILE_ADDRESS, entry(BIOLOGY, owner=USER, awaits_approval=True)) is Yes.NAMED_ON_ENTRY


def test_the_files_of_a_child_go_by_its_parents_dates():
    assert why(token(), FILE_ADDRESS, entry(parent=entry(BIOLOGY, is_out_of_schedule=True))) is No.OUT_OF_SCHEDULE
    assert why(token(), FILE_ADDRESS, entry(parent=LECTURE, is_out_of_schedule=True)) is Yes.MEMBER


def test_only_access_control_withholds_a_playback_context():
    call = "baseentry.getplaybackcontext"
    assert why(token(also=[call]), call, entry(BIOLOGY, is_out_of_schedule=True, awaits_approval=True)) is Yes.MEMBER
    assert why(token(also=[call]), call, entry(BIOLOGY, restriction=Restriction.SESSION)) is No.NEEDS_SESSION_PRIVILEGE


def test_a_job_needs_all_of_its_steps_and_any_one_call_for_each():
    def reason(verb, *calls, subject=OWN):
        return jobs.answer(token(also=calls), jobs.VERBS[verb], Target(subject)).why

    assert reason("caption", "caption_captionasset.add") is No.NOT_IN_ROLE
    assert reason("delete", "baseentry.delete") is Yes.NAMED_ON_ENTRY
    assert reason("delete", "baseentry.delete", subject=LECTURE) is No.NEEDS_EDIT
