---
# The tasks get no secret, but a store's answers may hold one.
- name: Withdraw one partner's secret
  no_log: true
  block:
    - name: Run the withdrawal tasks for {{ __partner_access_withdrawal.name }}
      ansible.builtin.include_tasks:
        file: "{{ __partner_access_plan.destinations.withdraw_tasks }}"
        apply:
          no_log: true
          diff: false
      vars:
        partner_access_delivery:
          name: "{{ __partner_access_withdrawal.stored_as }}"
  rescue:
    - name: Note the failed withdrawal for {{ __partner_access_withdrawal.name }}
      mediaops.kaltura._playbook_step:
        step: hand_over
        record: "{{ __partner_access_report.record }}"
        tasks_failed_for: "{{ __partner_access_withdrawal.name }}"
      register: __partner_access_report
