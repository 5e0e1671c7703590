---
# Left in place, these would keep granting under the policy of an earlier set-up.
- name: Remove the workflow
  awx.awx.workflow_job_template:
    name: "{{ __awx_workflow }}"
    organization: "{{ __awx_organization }}"
    state: absent

- name: Remove its job templates
  awx.awx.job_template:
    name: "{{ __awx_name }}: {{ item }}"
    organization: "{{ __awx_organization }}"
    state: absent
  loop: "{{ __awx_approval_templates | map(attribute='name') }}"
