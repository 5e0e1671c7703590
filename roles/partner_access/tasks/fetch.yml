---
- name: Fetch the secrets
  mediaops.kaltura._playbook_step:
    step: fetch
    record: "{{ __partner_access_earlier[0].record }}"
    steps: "{{ __partner_access_earlier[1:] }}"
    destinations: "{{ __partner_access_plan.destinations }}"
  register: __partner_access_fetch
