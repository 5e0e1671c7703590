---
- name: Manage partners' access to Kaltura
  hosts: localhost
  connection: local
  gather_facts: false
  vars:
    # With localhost in an inventory, as in AWX, Ansible would otherwise pick a Python that lacks requests.
    ansible_python_interpreter: "{{ ansible_playbook_python }}"
    __partner_access_preflight: "{{ lookup('mediaops.kaltura._extra_vars', __partner_access_playbook | default(partner_access_action)) }}"
    __partner_access_flat: "{{ query('ansible.builtin.varnames', '^partner_(?!access_)') }}"
    partner_access_form: "{{ dict(__partner_access_flat | zip(query('ansible.builtin.vars', *__partner_access_flat))) | to_json }}"
  roles:
    - mediaops.kaltura.partner_access
