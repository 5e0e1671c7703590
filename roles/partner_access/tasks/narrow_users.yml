---
- name: Block, narrow or remove users
  mediaops.kaltura.kaltura_service_user:
    aggregate: "{{ __partner_access_items }}"
    skip_labels: "{{ __partner_access_failed }}"
  register: __partner_access_narrow_users
  failed_when: false
