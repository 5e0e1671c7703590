---
minor_changes:
  - A category in the role and in ``kaltura_service_user`` takes ``matching``, ``except`` and ``optional``, also in a spreadsheet or a form.
  - The summary gives each rule one line, and a partner's results have ``rules``. A category whose name is a number is shown by its reference id.
  - The AWX set-up takes ``awx_nightly_apply``, and the GitHub example applies the list every night.
  - Hundreds of categories take far fewer requests, are written side by side, and show their progress. The review's page is much faster.
  - The summary says when a partner has more large categories than Kaltura's lists take in, and when its lists will lag.
bugfixes:
  - With ``children``, a search index that answers short no longer takes categories away.
  - A slow server no longer causes a warning about privacy contexts, unless a partner has really lost one.
