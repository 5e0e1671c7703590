---
- name: End partners' access
  ansible.builtin.import_playbook: onboard.yml
  vars:
    partner_access_action: offboard
    __partner_access_playbook: offboard
