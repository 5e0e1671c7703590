---
- name: Gather the results
  ansible.builtin.set_fact:
    __partner_access_report: "{{ __partner_access_state | mediaops.kaltura._partner_report }}"
  no_log: true

- name: Keep the results for later tasks
  ansible.builtin.set_fact:
    partner_access_results: "{{ __partner_access_report.results }}"

- name: Publish the job's artifacts
  ansible.builtin.set_stats:
    data:
      kaltura_partners: "{{ __partner_access_report.artifacts }}"

- name: Summary
  ansible.builtin.debug:
    msg: "{{ __partner_access_report.summary }}"

- name: Fail if any partner failed
  ansible.builtin.fail:
    msg: "{{ __partner_access_report.failure }}"
  when: __partner_access_report.failure | length > 0
