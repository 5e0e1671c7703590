---
security_fixes:
  - >-
    The export wrote some text from Kaltura so that Ansible ran it as a template when the list was given with ``-e @``.
    Anybody who could describe a token or name a category could thus run code on the controller. Text is now tagged
    ``!unsafe`` unless all its characters are harmless. Search lists from earlier exports for ``#jinja2``, or export again.
    If you find it in a list that has been run, treat the admin secret as leaked.
  - Characters that reverse the direction of text no longer reach summaries, messages, diffs, pages or reports.
  - A run that overlapped a hold, a suspension or an offboarding could undo it. The stop now stands.
minor_changes:
  - A partner that fails its plan still loses what its entry clearly drops, and is rotated if that is due. Every missing category is named.
  - kaltura_app_token, kaltura_service_user - the option ``keep_suspended`` keeps a task from undoing a stop.
  - The audit has the finding ``marker_unreadable``, of high severity.
  - A spreadsheet may have columns of remarks, whose headings start with ``#``, and values such as ``7200.0``, ``WAHR`` and ``30-Jun-31``.
  - A file of partners that is not UTF-8 or UTF-16 gives a warning, since its encoding is a guess.
  - The example GitHub workflow suspends partners that the list lacks, and cuts a plan that is too long for a comment.
bugfixes:
  - A damaged or newer marker fails only its own partner, whose user can still be blocked and whose token can still be revoked.
  - A secret that Kaltura leaves out of one answer is fetched another way. An empty one is never written or delivered.
  - The summary is printed even if the plan file cannot be written.
  - HTTP 500 and ``INTERNAL_SERVERL_ERROR`` are retried, and a write that may have run is counted as a change.
  - Behind a proxy, a write whose answer was lost is no longer sent twice.
  - The timeout holds for a whole answer, however slowly it arrives.
  - A short multirequest, a missing CA file, and a proxy that wants a password or needs PySocks are each named as the cause.
  - The marker escapes ``<``, ``>`` and ``&``, which Kaltura's HTML purifier would refuse or cut.
  - An earlier review and a file of partners can no longer exhaust the memory.
