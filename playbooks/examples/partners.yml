---
# yaml-language-server: $schema=../../docs/partners.schema.json
# The id of your account. A run against any other fails before its first write.
partner_access_account: 1234567

partner_access_defaults:
  strict: true
  expiry: 1y
  rotate_after: 90d

partner_access_partners:
  - name: acme-captions
    owner: Library services
    preset: captions
    categories:
      - MediaSpace>site>channels>Biology

  - name: lecture-capture
    preset: upload
    categories:
      - {path: MediaSpace>site>channels>Chemistry, level: contributor}

  - name: catalogue-search
    actions: [media.list, category.list]
    entitlements: account_default
