---
- name: Service users and their categories
  mediaops.kaltura.kaltura_service_user:
    aggregate: "{{ __partner_access_items }}"
    skip_labels: "{{ __partner_access_failed }}"
  register: __partner_access_users
  failed_when: false
