---
- name: Audit the tokens of a Kaltura account
  hosts: localhost
  connection: local
  gather_facts: false
  vars_files:
    - ../roles/partner_access/vars/main.yml
  module_defaults:
    group/mediaops.kaltura.all: "{{ __partner_access_connection }}"
  vars:
    ansible_python_interpreter: "{{ ansible_playbook_python }}"
    __audit_refusal: "{{ lookup('mediaops.kaltura._extra_vars', 'audit').refusal }}"
    __audit_tables:
      findings: "{{ audit_csv | default('') }}"
      access: "{{ audit_access_csv | default('') }}"
    __audit_files: >-
      {{ [audit_html | default(''), audit_json | default(''), __audit_tables.findings, __audit_tables.access]
         | select | map('expanduser') | map('realpath') | list }}
  tasks:
    - name: Refuse a variable that would be ignored
      ansible.builtin.fail:
        msg: "{{ __audit_refusal }}"
      when: __audit_refusal | length > 0

    - name: Refuse to write a report over any other file
      ansible.builtin.fail:
        msg: '"{{ item }}" exists and is not a report. The audit writes to this path, so choose another.'
      loop: "{{ __audit_files | select('file') | list }}"
      when: >-
        lookup('ansible.builtin.file', item) is not match('\\s*($|<|severity,code,|token_id,name,managed,|\\{\\s*"abilities":)')

    - name: Examine every token
      mediaops.kaltura.kaltura_audit_info:
        threshold: "{{ audit_fail_at | default(omit, true) }}"
        expiring_within: "{{ audit_expiring_within | default(omit, true) }}"
        since: "{{ audit_since | expanduser | realpath if audit_since | default('') else omit }}"
        policy: "{{ partner_access_policy | default(omit, true) }}"
      register: audit

    - name: Refuse to report on another account than the one meant
      ansible.builtin.fail:
        msg: "partner_access_account is for account {{ partner_access_account }}, but the run is set to account {{ audit.partner_id }}."
      when: partner_access_account | default(audit.partner_id) | string | trim != audit.partner_id | string

    - name: Make the reports' folders
      ansible.builtin.file:
        path: "{{ item }}"
        state: directory
        mode: "0700"
      loop: "{{ __audit_files | map('dirname') | unique | reject('exists') | list }}"

    - name: Write the HTML report
      ansible.builtin.copy:
        content: "{{ audit | mediaops.kaltura._audit_page(lookup('ansible.builtin.file', 'templates/audit.html.j2')) }}"
        dest: "{{ audit_html | expanduser | realpath }}"
        mode: "0600"
      diff: false
      when: audit_html | default('') | length > 0

    - name: Write the review as data
      ansible.builtin.copy:
        content: "{{ audit | dict2items | rejectattr('key', 'in', ['changed', 'failed', 'warnings']) | items2dict | to_nice_json }}"
        dest: "{{ audit_json | expanduser | realpath }}"
        mode: "0600"
      diff: false
      when: audit_json | default('') | length > 0

    - name: Write the CSV reports
      ansible.builtin.copy:
        content: "{{ audit[item.key] | mediaops.kaltura._audit_csv(item.key) }}"
        dest: "{{ item.value | expanduser | realpath }}"
        mode: "0600"
      diff: false
      loop: "{{ __audit_tables | dict2items | selectattr('value') | list }}"

    - name: Publish the job's artifacts
      ansible.builtin.set_stats:
        data:
          kaltura_audit: "{{ audit.counts }}"
        aggregate: false

    - name: Who can do what
      mediaops.kaltura._playbook_step:
        step: summary
        lines: "{{ audit.review }}"
      when: audit_print_access | default(false) | bool

    - name: Summary
      mediaops.kaltura._playbook_step:
        step: summary
        lines: "{{ audit.summary }}"

    - name: Fail at the chosen severity
      ansible.builtin.fail:
        msg: "Findings of severity {{ audit_fail_at }} or graver: {{ audit.at_threshold }}."
      when: audit.at_threshold > 0
