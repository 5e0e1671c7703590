---
- name: Remove approval
  block:
    - name: Remove the workflow
      awx.awx.workflow_job_template:
        name: "{{ __awx_workflow }}"
        organization: "{{ __awx_organization }}"
        state: absent
  rescue:
    - name: Say what is left to do
      ansible.builtin.fail:
        msg: >-
          The workflow was not removed: {{ ansible_failed_result.msg }} A request that waits can no longer be applied.
          Deny or cancel it, and apply the set-up again.
