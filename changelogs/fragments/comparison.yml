---
bugfixes:
  - With ``audit_since``, a token that has moved to another user is now a change.
  - Under a policy with ``strict``, the audit now finds a partner that is not isolated, as the role does.
  - A plan's gains now include another user, another privacy context, and a membership in an open category.
  - A plan that was approved under an earlier release has to be planned again, because its digest now covers only public data.
