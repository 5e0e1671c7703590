---
minor_changes:
  - kaltura_access_info - each answer has ``by``, the call that does it, and ``indirect``, which is true where only a detour does.
  - When a partner's access has changed, the proof reads a real entry that it should reach and one that it should not, and says when its lists lag.
  - The audit has the finding ``entries_open``. Its page says what it covers, and has a place to mark each token as keep, narrow or end.
security_fixes:
  - >-
    A verb was answered from a few calls only, so ``explain`` could say no, and ``cannot`` could pass, for what a token can do.
    Verbs are now answered over every call of a session. An expectation that rested on such an answer now fails; the line says by which call.
  - Corrected to yes - ``see`` and ``find`` by eSearch, by a list, and by the services for live entries, documents, data and playlists.
  - Corrected to yes - ``edit``, ``delete``, ``caption`` and ``publish`` by a bulk upload, and ``publish`` by a template, a clone or ``categoriesIds``.
  - Corrected to yes - ``see`` of a hidden entry by whoever can add entries, and ``see`` and ``find`` of a visible one by a playlist.
  - Corrected to yes - ``find`` by reports, exports and feeds; ``play`` and ``download`` for a working token whose user is blocked; ``find`` of an exempt entry's parent.
  - Corrected to maybe - every verb for a token that can change roles, users or groups, and ``download`` of a restricted video, which has no protection without a thumbnail.
  - >-
    "And no other category" is no longer said of a partner with exempt entries, or with a call that passes its categories.
    A token with ``disableentitlementforentry:*`` counts as reaching the whole account.
  - >-
    Abilities name quiz answers and scores, and every token can ``play entries``. On an account with custom data of users,
    a role that reads or changes custom data has the caveat ``whole_account``, which a policy's ``caveats`` must then list.
bugfixes:
  - Corrected to no - a verb on a kind of entry that the role's service does not take, and any call that ``urirestrict`` leaves out.
  - "``categoryUser.update`` is judged by the right ``CATEGORY_EDIT``, and not by a level."
  - A named call that works only on the token's own user gets a ``cannot`` line.
  - "``explain`` names a token's allowed addresses, and says until when the sessions of a stopped token may be live."
  - A token with an empty ``sessionUserId`` is no longer said to choose its user, and one whose user is ``0`` no longer fails ``explain``.
  - A partner's page names each call as a client makes it, such as ``elasticsearch_esearch.searchGroup``.
  - In the review, an open category's row has the tokens that reach it because it is open.
