---
# This also publishes the job's artifacts.
- name: Hand over
  mediaops.kaltura._playbook_step:
    step: hand_over
    record: "{{ __partner_access_earlier[0].record }}"
    secrets: "{{ __partner_access_earlier[0].secrets | default({}) }}"
    steps: "{{ __partner_access_earlier[1:] }}"
    destinations: "{{ __partner_access_plan.destinations }}"
  register: __partner_access_report
