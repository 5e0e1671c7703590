---
# A partner that fails drops out of the later steps while the others go on. The summary then says why, once.
- name: Manage the partners' access
  # For each module, because defaults for the whole group would replace the play's instead of going over them.
  module_defaults:
    mediaops.kaltura._playbook_step: "{{ __partner_access_connection }}"
    mediaops.kaltura.kaltura_access_info: "{{ __partner_access_connection }}"
    mediaops.kaltura.kaltura_app_token: "{{ __partner_access_connection }}"
    mediaops.kaltura.kaltura_app_token_info: "{{ __partner_access_connection }}"
    mediaops.kaltura.kaltura_audit_info: "{{ __partner_access_connection }}"
    mediaops.kaltura.kaltura_calls_info: "{{ __partner_access_connection }}"
    mediaops.kaltura.kaltura_category_info: "{{ __partner_access_connection }}"
    mediaops.kaltura.kaltura_ks: "{{ __partner_access_connection }}"
    mediaops.kaltura.kaltura_permission_info: "{{ __partner_access_connection }}"
    mediaops.kaltura.kaltura_service_user: "{{ __partner_access_connection }}"
    mediaops.kaltura.kaltura_service_user_info: "{{ __partner_access_connection }}"
    mediaops.kaltura.kaltura_user_role: "{{ __partner_access_connection }}"
    mediaops.kaltura.kaltura_user_role_info: "{{ __partner_access_connection }}"
  block:
    - name: Plan
      mediaops.kaltura._playbook_step:
        step: plan
        written: "{{ __partner_access_written }}"
        directories: ["{{ '.' | realpath }}", "{{ playbook_dir }}"]
        just_rotated: "{{ __partner_access_just_rotated }}"
      register: __partner_access_plan

    # Only the steps that have something to do, in this order:
    #   revoke, narrow_users, narrow_roles, narrow_tokens   take access away
    #   roles, users, tokens                                give access
    #   fetch, prove, hand_over, deliver                    pass the secrets on
    #   withdraw                                            take ended ones back
    - name: Carry out the plan
      ansible.builtin.include_tasks: "{{ __partner_access_step.name }}.yml"
      # The writer's name keeps Ansible from joining the steps of hosts that have different plans.
      loop: "{{ __partner_access_shared_plan.steps | map('combine', {'writer': __partner_access_writer}) | list }}"
      loop_control:
        loop_var: __partner_access_step
        label: "{{ __partner_access_step.name }}"

- name: Keep the results for later tasks
  ansible.builtin.set_fact:
    partner_access_results: "{{ __partner_access_report.partners }}"
    __partner_access_rotated: "{{ __partner_access_rotated | default([]) + __partner_access_report.rotated }}"

- name: Summary
  mediaops.kaltura._playbook_step:
    step: summary
    lines: "{{ __partner_access_report.summary if __partner_access_has_own_news else [] }}"
    verdict: "{{ __partner_access_report.verdict }}"
