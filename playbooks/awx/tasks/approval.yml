---
- name: Create the workflow
  awx.awx.workflow_job_template:
    name: "{{ __awx_workflow }}"
    description: Plan a change to a partner, wait for approval, and apply that plan.
    organization: "{{ __awx_organization }}"
    # A workflow's variables beat its templates', and so would beat the policy.
    ask_variables_on_launch: false
    allow_simultaneous: true
    survey_enabled: true
    survey_spec:
      name: onboard
      description: Give a partner access, or change or resume it.
      spec: "{{ __awx_onboard_questions | map('extract', __awx_questions) | list }}"

- name: Create its steps
  awx.awx.workflow_job_template_node:
    identifier: "{{ item.identifier }}"
    workflow: "{{ __awx_workflow }}"
    organization: "{{ __awx_organization }}"
    unified_job_template: "{{ omit if 'approval' in item else __awx_name ~ ': ' ~ item.identifier }}"
    lookup_organization: "{{ omit if 'approval' in item else __awx_organization }}"
    approval_node: "{{ item.approval | default(omit) }}"
  loop:
    - identifier: plan
    - identifier: approve
      approval:
        name: "{{ __awx_name }}: approve the plan"
        description: Read the summary at the end of the plan job's output first.
        timeout: 604800
    - identifier: apply
  loop_control:
    label: "{{ item.identifier }}"

# A task of its own, because the module fails when it is given both approval_node and success_nodes.
- name: Link its steps
  awx.awx.workflow_job_template_node:
    identifier: "{{ item.key }}"
    workflow: "{{ __awx_workflow }}"
    organization: "{{ __awx_organization }}"
    success_nodes: ["{{ item.value }}"]
  loop: "{{ {'approve': 'apply', 'plan': 'approve'} | dict2items }}"
  loop_control:
    label: "{{ item.key }}"
