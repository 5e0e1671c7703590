---
- name: Give the teams their roles
  awx.awx.role:
    teams: ["{{ item.team }}"]
    role: "{{ item.role }}"
    job_templates: "{{ [__awx_name ~ ': '] | product(item.templates) | map('join') | list if item.templates else omit }}"
    workflows: "{{ [__awx_workflow] if item.workflow else omit }}"
    lookup_organization: "{{ __awx_organization }}"
  loop:
    # With approval, Execute on onboard would be a way round it.
    - team: "{{ awx_launchers | default('') }}"
      role: execute
      templates: "{{ ['rotate', 'offboard', 'hold'] + ([] if __awx_approval else ['onboard']) }}"
      workflow: "{{ __awx_approval }}"
    - team: "{{ awx_help_desk | default('') }}"
      role: execute
      templates: [explain]
      workflow: false
    - team: "{{ awx_launchers | default('') if __awx_approval else '' }}"
      role: read
      templates: [plan, apply]
      workflow: false
    - team: "{{ awx_approvers | default('') if __awx_approval else '' }}"
      role: read
      templates: [plan]
      workflow: false
    - team: "{{ awx_approvers | default('') if __awx_approval else '' }}"
      role: approval
      templates: []
      workflow: true
  loop_control:
    label: "{{ item.team }} {{ item.role }}"
  when: item.team | length > 0

- name: Take back the Execute on onboard that a set-up without approval gave
  awx.awx.role:
    teams: ["{{ awx_launchers }}"]
    role: execute
    job_templates: ["{{ __awx_name }}: onboard"]
    lookup_organization: "{{ __awx_organization }}"
    state: absent
  when: __awx_approval and awx_launchers | default('') | length > 0
