"""What a token may do with an entry that it sees: change it, and fetch its files."""

import pytest

from plugins.module_utils._access.decision.answers import Answer, No, Unknown, Yes
from plugins.module_utils._access.decision.calls import FILE_ADDRESS
from plugins.module_utils._access.decision.decide import decide
from plugins.module_utils._access.decision.targets import Restriction, Target
from plugins.module_utils._values.names import Name

from .samples import BIOLOGY, ENTRY_ID, LAW, LINE, USER, entry, token

LECTURE, HIDDEN = entry(BIOLOGY), entry(LAW)
# Kaltura ignores the case of a user's id.
OWN, CO_EDITED = entry(BIOLOGY, owner=Name("SVC-Acme")), entry(BIOLOGY, editors=frozenset({USER}))
NEEDS_A_SESSION = entry(BIOLOGY, restriction=Restriction.SESSION)


def ask(call, subject=LECTURE, fields=(), **changes):
    return decide(token(also=[call], **changes), call, Target(subject), fields)


def test_a_co_editor_cannot_delete_with_base_entry_although_it_can_with_media():
    assert ask("baseentry.delete", CO_EDITED) == Answer(No.NEEDS_EDIT, detail="edit")
    assert ask("media.delete", CO_EDITED).allowed


@pytest.mark.parametrize(
    ("call", "owner", "co_editor", "with_edit", "stranger"),
    [
        ("media.update", True, True, True, False),
        ("baseentry.delete", True, False, True, False),
        ("caption_captionasset.setasdefault", True, True, False, False),
        ("media.updatethumbnail", True, False, False, False),
        ("group_group.get", False, False, False, False),
        ("user.get", False, False, False, False),
        ("groupuser.add", None, None, None, None),
    ],
)
def test_each_call_has_its_own_rule_for_user_sessions_and_none_for_admins(call, owner, co_editor, with_edit, stranger):
    answers = [ask(call, OWN), ask(call, CO_EDITED), ask(call, line=f"{LINE},edit:*"), ask(call)]
    assert [answer.allowed for answer in answers] == [owner, co_editor, with_edit, stranger]
    assert ask(call, is_admin=True).allowed


def test_a_holder_who_chooses_the_user_can_be_any_owner_and_still_no_admin():
    assert ask("media.updatethumbnail", user=None).why is Yes.CHOOSES_USER
    assert ask("group_group.get", user=None).why is No.NEEDS_ADMIN


def test_a_group_of_its_user_can_be_the_co_editor():
    assert ask("media.update", entry(BIOLOGY, editors=frozenset({Name("staff")})), groups=("staff",)).allowed


@pytest.mark.parametrize(
    ("call", "subject", "privilege"),
    [("media.update", LECTURE, "editplaylist"), (FILE_ADDRESS, NEEDS_A_SESSION, "sviewplaylist")],
)
def test_a_privilege_for_a_playlist_turns_a_no_into_unknown(call, subject, privilege):
    assert ask(call, subject).is_refused
    assert ask(call, subject, line=f"{LINE},{privilege}:1_list") == Answer(Unknown.OTHER_PRIVILEGE, detail=privilege)


def test_a_privilege_for_a_playlist_leaves_a_yes_alone():
    assert ask(FILE_ADDRESS, line=f"{LINE},sviewplaylist:1_list").allowed


@pytest.mark.parametrize(
    ("privilege", "plays", "downloads"),
    [("sview:*", True, True), ("download:*", False, True), (f"download:{ENTRY_ID}", False, True)],
)
def test_the_privilege_to_download_does_not_play_a_protected_entry(privilege, plays, downloads):
    answers = [ask(call, NEEDS_A_SESSION, line=f"{LINE},{privilege}") for call in (FILE_ADDRESS, "flavorasset.geturl")]
    assert [answer.allowed for answer in answers] == [plays, downloads]


@pytest.mark.parametrize(
    ("call", "privilege"),
    [(FILE_ADDRESS, "sview"), ("baseentry.getplaybackcontext", "sview"), ("flavorasset.geturl", "download")],
)
def test_a_withheld_file_names_the_least_privilege_that_would_free_it(call, privilege):
    assert ask(call, NEEDS_A_SESSION) == Answer(No.NEEDS_SESSION_PRIVILEGE, detail=privilege)


def test_an_admin_session_gets_files_whatever_the_entrys_rules():
    assert ask(FILE_ADDRESS, entry(BIOLOGY, restriction=Restriction.OTHER), is_admin=True).allowed


def test_an_entrys_rules_withhold_its_files_and_not_its_details():
    assert ask("media.get", entry(BIOLOGY, is_out_of_schedule=True, restriction=Restriction.SESSION)).allowed


def test_a_call_that_copies_a_file_still_needs_an_entry_to_put_it_in():
    assert ask("thumbasset.setcontent", HIDDEN).why is No.NOT_MEMBER
    assert ask("thumbasset.export", HIDDEN) == Answer(Unknown.WITH_THE_RIGHT_ID, LAW)


def test_a_call_that_hands_its_work_on_needs_the_other_call_too():
    assert ask("baseentry.addcontent", OWN) == Answer(No.NOT_IN_ROLE, detail="media.addcontent")
    assert ask("baseentry.addcontent", OWN, preset="upload").allowed


def test_a_refused_field_names_the_privilege_that_it_takes_or_else_itself():
    details = [ask("media.update", OWN, [field]).detail for field in ("userId", "startDate")]
    assert details == ["edituser", "startDate"]


@pytest.mark.parametrize("call", ["accesscontrol.list", "uploadtoken.add", "media.add"])
def test_a_call_that_is_about_no_existing_entry_takes_only_the_role(call):
    assert ask(call, HIDDEN).why is Yes.ROLE_ALLOWS


def test_a_call_that_is_in_no_table_is_never_promised_even_to_an_admin():
    assert ask("new.call", is_admin=True).why is Unknown.UNSTUDIED_CALL
