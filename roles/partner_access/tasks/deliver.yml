---
- name: Deliver through your tasks
  ansible.builtin.include_tasks: deliver_to_one.yml
  loop: "{{ __partner_access_report.deliveries }}"
  loop_control:
    loop_var: __partner_access_delivery
    label: "{{ __partner_access_delivery.name }}"
