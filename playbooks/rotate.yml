---
- name: Rotate partners' tokens
  ansible.builtin.import_playbook: onboard.yml
  vars:
    partner_access_action: rotate
    __partner_access_playbook: rotate
