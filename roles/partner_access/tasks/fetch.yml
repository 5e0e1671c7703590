---
- name: Fetch the secrets
  mediaops.kaltura._partner_read_back:
    record: "{{ __partner_access_earlier[0].record }}"
    steps: "{{ __partner_access_earlier[1:] }}"
  register: __partner_access_fetch
