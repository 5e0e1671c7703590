---
- name: Run the role alone
  hosts: localhost
  connection: local
  gather_facts: false
  vars:
    ansible_python_interpreter: "{{ ansible_playbook_python }}"
  tasks:
    - name: Manage the partners' access
      ansible.builtin.import_role:
        name: mediaops.kaltura.partner_access
        # Loading the argument spec takes a tenth of a run, so Ansible.role holds the variables to it beforehand.
        rolespec_validate: false
