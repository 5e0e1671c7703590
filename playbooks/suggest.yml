---
- name: Suggest an entry from a vendor's code, log, guide or error
  hosts: localhost
  connection: local
  gather_facts: false
  vars_files:
    - ../roles/partner_access/vars/main.yml
  module_defaults:
    group/mediaops.kaltura.all: "{{ __partner_access_connection }}"
  vars:
    ansible_python_interpreter: "{{ ansible_playbook_python }}"
    __suggest_refusal: "{{ lookup('mediaops.kaltura._extra_vars', 'suggest').refusal }}"
    __suggest_paths: "{{ [suggest_from | default([])] | flatten }}"
  tasks:
    - name: Refuse a variable that would be ignored
      ansible.builtin.fail:
        msg: "{{ __suggest_refusal }}"
      when: __suggest_refusal | length > 0

    - name: Read the material
      mediaops.kaltura.kaltura_calls_info:
        paths: "{{ __suggest_paths | select | map('expanduser') | map('realpath') | list }}"
        text: "{{ suggest_text | default(omit, true) }}"
        name: "{{ partner_name | default(omit, true) }}"
        token_id: "{{ partner_token_id | default(omit, true) }}"
      register: suggest

    - name: Refuse to answer for another account than the one meant
      ansible.builtin.fail:
        msg: "partner_access_account is for account {{ partner_access_account }}, but the run is set to account {{ suggest.partner_id }}."
      when: partner_access_account | default(suggest.partner_id) | string | trim != suggest.partner_id | string

    - name: Suggestion
      mediaops.kaltura._playbook_step:
        step: summary
        lines: "{{ suggest.summary }}"
