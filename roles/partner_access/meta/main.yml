---
galaxy_info:
  author: mediaops.kaltura contributors
  description: Give partners restricted access to a Kaltura account, and prove it.
  license: GPL-3.0-or-later
  min_ansible_version: "2.16"
  platforms:
    - name: GenericLinux
      versions: [all]
  galaxy_tags: [kaltura, security]

allow_duplicates: true
dependencies: []
