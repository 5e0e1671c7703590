---
# yaml-language-server: $schema=../../docs/partners.schema.json
partner_access_defaults:
  expiry: 1y
  rotate_after: 90d

partner_access_partners:
  - name: acme-captions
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
