---
- name: Write a Kaltura account's tokens as a list of partners
  hosts: localhost
  connection: local
  gather_facts: false
  vars_files:
    - ../roles/partner_access/vars/main.yml
  module_defaults:
    group/mediaops.kaltura.all: "{{ __partner_access_connection }}"
  vars:
    ansible_python_interpreter: "{{ ansible_playbook_python }}"
    __export_refusal: "{{ lookup('mediaops.kaltura._extra_vars', 'export').refusal }}"
  tasks:
    - name: Refuse a variable that would be ignored
      ansible.builtin.fail:
        msg: "{{ __export_refusal }}"
      when: __export_refusal | length > 0

    - name: Export
      mediaops.kaltura._playbook_step:
        step: export
        path: "{{ export_file | default('partners.yml', true) | expanduser | realpath }}"
        overwrite: "{{ export_overwrite | default(false) }}"
        account: "{{ partner_access_account | default(omit) }}"
        prefix: "{{ partner_access_prefix | default('svc-') }}"
      register: export

    - name: Summary
      ansible.builtin.debug:
        msg: "{{ export.summary }}"
