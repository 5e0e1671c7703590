---
minor_changes:
  - Each task that looks at a role reads the account's permissions with less work.
