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
    __audit_mistyped: >-
      {{ query('ansible.builtin.varnames', '^audit_(fail|htm|cs|expir)', '^_raw_params$')
         | difference(['audit_fail_at', 'audit_html', 'audit_csv', 'audit_expiring_within']) }}
  tasks:
    - name: Refuse a mistyped variable
      ansible.builtin.fail:
        msg: >-
          Not understood: {{ __audit_mistyped | join(', ') }}. Use audit_fail_at, audit_html, audit_csv and
          audit_expiring_within, and give a value with spaces as JSON.
      when: __audit_mistyped | length > 0

    - name: Examine every token
      mediaops.kaltura.kaltura_audit_info:
        threshold: "{{ audit_fail_at | default(omit, true) }}"
        expiring_within: "{{ audit_expiring_within | default(omit, true) }}"
      register: audit

    - name: Write the HTML report
      ansible.builtin.template:
        src: audit.html.j2
        dest: "{{ audit_html | expanduser | realpath }}"
        mode: "0600"
      diff: false
      when: audit_html | default('') | length > 0

    - name: Write the CSV report
      ansible.builtin.copy:
        content: "{{ audit.findings | mediaops.kaltura._audit_csv }}"
        dest: "{{ audit_csv | expanduser | realpath }}"
        mode: "0600"
      diff: false
      when: audit_csv | default('') | length > 0

    - name: Publish the job's artifacts
      ansible.builtin.set_stats:
        data:
          kaltura_audit: "{{ audit.counts }}"
        aggregate: false

    - name: Summary
      ansible.builtin.debug:
        msg: "{{ audit.summary }}"

    - name: Fail at the chosen severity
      ansible.builtin.fail:
        msg: "Findings of severity {{ audit_fail_at }} or graver: {{ audit.at_threshold }}."
      when: audit.at_threshold > 0
