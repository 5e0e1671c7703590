---
changes_file: changelog.yaml
changes_format: combined
changelog_nice_yaml: true
changelog_sort: version
keep_fragments: false
mention_ancestor: false
notesdir: fragments
output:
  - file: CHANGELOG.rst
    format: rst
sections:
  - [breaking_changes, Breaking changes]
  - [major_changes, What changes when you upgrade]
  - [security_fixes, Security fixes]
  - [minor_changes, New]
  - [deprecated_features, Deprecated]
  - [removed_features, Removed]
  - [bugfixes, Fixed]
  - [known_issues, Known issues]
title: mediaops.kaltura
use_fqcn: true
