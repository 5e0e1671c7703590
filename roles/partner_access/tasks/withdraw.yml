---
- name: Withdraw through your tasks
  ansible.builtin.include_tasks: withdraw_from_one.yml
  loop: "{{ __partner_access_report.withdrawals }}"
  loop_control:
    loop_var: __partner_access_withdrawal
    label: "{{ __partner_access_withdrawal.name }}"
