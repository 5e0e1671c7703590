---
# First, because a token whose user is gone can no longer be revoked.
- name: Revoke tokens
  mediaops.kaltura.kaltura_app_token:
    aggregate: "{{ __partner_access_items }}"
    skip_labels: "{{ __partner_access_failed }}"
  register: __partner_access_revoke
  failed_when: false
