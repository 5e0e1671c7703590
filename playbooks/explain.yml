---
- name: Explain who can do what to an entry or a category
  hosts: localhost
  connection: local
  gather_facts: false
  vars_files:
    - ../roles/partner_access/vars/main.yml
  module_defaults:
    group/mediaops.kaltura.all: "{{ __partner_access_connection }}"
  vars:
    ansible_python_interpreter: "{{ ansible_playbook_python }}"
    __explain_refusal: "{{ lookup('mediaops.kaltura._extra_vars', 'explain').refusal }}"
  tasks:
    - name: Refuse a variable that would be ignored
      ansible.builtin.fail:
        msg: "{{ __explain_refusal }}"
      when: __explain_refusal | length > 0

    - name: Ask
      mediaops.kaltura.kaltura_access_info:
        name: "{{ partner_name | default(omit, true) }}"
        token_id: "{{ partner_token_id | default(omit, true) }}"
        entry_id: "{{ explain_entry | default(omit, true) }}"
        category: "{{ explain_category | default(omit, true) }}"
        verbs: "{{ explain_verbs | default(omit, true) }}"
        verify: "{{ explain_verify | default(omit, true) }}"
        policy: "{{ partner_access_policy | default(omit, true) }}"
      register: explain

    - name: Refuse to answer for another account than the one meant
      ansible.builtin.fail:
        msg: "partner_access_account is for account {{ partner_access_account }}, but the run is set to account {{ explain.partner_id }}."
      when: partner_access_account | default(explain.partner_id) | string | trim != explain.partner_id | string

    - name: Answers
      mediaops.kaltura._playbook_step:
        step: summary
        lines: "{{ explain.summary }}"
