---
- name: Roles
  mediaops.kaltura.kaltura_user_role:
    aggregate: "{{ __partner_access_items }}"
    skip_labels: "{{ __partner_access_failed }}"
  register: __partner_access_roles
  failed_when: false
