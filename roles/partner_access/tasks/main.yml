---
# A partner that fails drops out of the later steps while the others go on. The summary then says why, once.
- name: Manage the partners' access
  module_defaults:
    group/mediaops.kaltura.all: "{{ __partner_access_connection }}"
  block:
    - name: Plan
      mediaops.kaltura._partner_plan:
        written: "{{ __partner_access_written }}"
        directories: ["{{ '.' | realpath }}", "{{ playbook_dir }}"]
      register: __partner_access_plan

    # Only the steps that have something to do, in this order:
    #   revoke, narrow_users, narrow_roles, narrow_tokens   take access away
    #   roles, users, tokens                                give access
    #   fetch, prove, hand_over, deliver                    pass the secrets on
    - name: Carry out the plan
      ansible.builtin.include_tasks: "{{ __partner_access_step.name }}.yml"
      loop: "{{ __partner_access_plan.steps }}"
      loop_control:
        loop_var: __partner_access_step
        label: "{{ __partner_access_step.name }}"

- name: Keep the results for later tasks
  ansible.builtin.set_fact:
    partner_access_results: "{{ __partner_access_report.partners }}"

- name: Summary
  mediaops.kaltura._summary:
    lines: "{{ __partner_access_report.summary }}"
    verdict: "{{ __partner_access_report.verdict }}"
