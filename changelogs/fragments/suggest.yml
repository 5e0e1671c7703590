---
minor_changes:
  - The playbook ``suggest`` and the module ``kaltura_calls_info`` read a vendor's code, log, guide or error, and give the entry that grants just those calls.
  - The presets ``search``, ``reports``, ``quiz_results`` and ``timetable``.
  - >-
    A new partner can have ``leave_open: [user_id]``, for a portal that names the viewer of each session. It gets the caveat
    ``any_user``, which a policy must list.
bugfixes:
  - A token whose role reads no entries now gets the caveat ``open_content``, since it can still download from open categories.
