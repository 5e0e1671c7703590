---
# This also publishes the job's artifacts.
- name: Hand over
  mediaops.kaltura._partner_handover:
    record: "{{ __partner_access_earlier[0].record }}"
    secrets: "{{ __partner_access_earlier[0].secrets | default({}) }}"
    steps: "{{ __partner_access_earlier[1:] }}"
  register: __partner_access_report
