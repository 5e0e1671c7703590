---
- name: Deliver to one partner
  no_log: true
  block:
    - name: Run the delivery tasks for {{ __partner_access_delivery.name }}
      ansible.builtin.include_tasks:
        file: "{{ __partner_access_plan.destinations.deliver_tasks }}"
        apply:
          no_log: true
          # no_log does not hide a diff from every callback.
          diff: false
      vars:
        __partner_access_secret:
          credentials:
            token_secret: "{{ __partner_access_fetch.secrets[__partner_access_delivery.credentials.token_id] }}"
        partner_access_delivery: "{{ __partner_access_delivery | combine(__partner_access_secret, recursive=true) }}"
  rescue:
    - name: Note the failed delivery to {{ __partner_access_delivery.name }}
      mediaops.kaltura._playbook_step:
        step: hand_over
        record: "{{ __partner_access_report.record }}"
        tasks_failed_for: "{{ __partner_access_delivery.name }}"
      register: __partner_access_report
