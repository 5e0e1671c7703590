---
- name: Deliver to one partner
  no_log: true
  block:
    - name: Run the delivery tasks for {{ __partner_access_job.name }}
      ansible.builtin.include_tasks:
        file: "{{ __partner_access_job.options.file }}"
        apply:
          no_log: true
          # no_log does not hide a diff from every callback.
          diff: false
      vars:
        partner_access_delivery: >-
          {{ __partner_access_job.options.partner
             | mediaops.kaltura._partner_delivery(__partner_access_secrets[__partner_access_job.options.partner.token_id]) }}

    - name: Note the delivery to {{ __partner_access_job.name }}
      ansible.builtin.set_fact:
        __partner_access_state: >-
          {{ __partner_access_state | mediaops.kaltura._partner_record({'results': [{'item': __partner_access_job}]}) }}
  rescue:
    - name: Note the failed delivery to {{ __partner_access_job.name }}
      ansible.builtin.set_fact:
        __partner_access_state: >-
          {{ __partner_access_state
             | mediaops.kaltura._partner_record({'results': [{'item': __partner_access_job, 'failed': true, 'msg': __partner_access_why}]}) }}
      vars:
        __partner_access_why: Its delivery tasks failed. Mend them and run again; the token stays the same.
