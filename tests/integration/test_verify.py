"""kaltura_access_info tries its answers about reads, with the token's own session on converted video."""

from ..support import library
from ..support.kaltura import BIOLOGY, MEDICINE, acme


def test_each_read_is_tried_and_agrees_with_the_answer(kaltura, arrange, modules):
    original = library.start_video(kaltura)
    arrange.partner(acme(preset="download"))
    library.wait_until_ready(kaltura, original)
    secure = library.add_session_restriction(kaltura)
    cases = {
        library.copy_video(kaltura, original, BIOLOGY): "see find play download",
        library.copy_video(kaltura, original, MEDICINE): "",
        library.copy_video(kaltura, original, BIOLOGY, accessControlId=secure): "see find download",
        original: "see play download",
    }
    for entry, allowed in cases.items():
        asked = {"entry_id": entry, "verbs": ["see", "find", "play", "download"], "verify": True}
        answers = modules.ok("kaltura_access_info", name="acme", **asked)["answers"]
        assert [row["verb"] for row in answers if row["allowed"]] == allowed.split()
        # A playlist may hold the entry that is in no category, and a detour is never tried.
        assert [row for row in answers if row["tried"] == row["indirect"] or "DISAGREES" in row["reason"]] == []
