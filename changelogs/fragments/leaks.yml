---
release_summary: >-
  A leak is answered from the token's id, and ends in your secret store. "No" now means by no call at all, so read the security
  fixes if you rely on ``expect`` or on an earlier export. Categories can be given by rule, and ``suggest`` writes an entry from
  what a vendor sent. No existing partner's access changes. A token whose secret goes out through delivery tasks, or in several
  ways, gets a marker of format 4 at its next run. Earlier releases cannot change such a token, so upgrade all controllers together.
minor_changes:
  - "``partner_token_id`` alone picks the partner for a hold, a rotation or an offboarding, also in AWX, and also for a hand-made token."
  - A token remembers in which ways its secret went out. A rotation that lacks one says what is stale, and how to finish.
  - "``partner_access_withdraw_tasks`` takes an ended partner's secret out of your store."
  - kaltura_access_info - takes ``policy``, and then offers no fix that the policy would refuse. The playbook ``explain`` passes it on.
  - The summary names an unchanged partner's caveats in place of counting them, and words a plan as what is to be done.
security_fixes:
  - Given one partner's name and another's token id, a hold stopped the named one and succeeded. That is now refused.
  - A hold or a suspension wrote, or encrypted, the secret of the token that it stopped. It now hands out none.
bugfixes:
  - A hold on a hand-made token now reports that it disabled the token.
