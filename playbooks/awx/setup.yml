---
# Needs the collection awx.awx, its CONTROLLER_* variables, and the KALTURA_* variables of the account.
- name: Set up the Kaltura runbook in AWX
  hosts: localhost
  connection: local
  gather_facts: false
  vars_files:
    - vars/credential_type.yml
    - vars/job_templates.yml
    - vars/questions.yml
  vars:
    __awx_name: "{{ awx_name | default('Kaltura') }}"
    __awx_organization: "{{ awx_organization | default('Default') }}"
    __awx_approval: "{{ awx_approval | default(false) | bool }}"
    __awx_workflow: "{{ __awx_name }}: onboard with approval"
    __awx_has_list: "{{ awx_extra_vars | default({}) | intersect(['partner_access_partners', 'partner_access_file']) | length > 0 }}"
    __awx_nightly_apply: "{{ awx_nightly_apply | default(false) | bool }}"
    __awx_nightly_templates: "{{ __awx_nightly_apply_templates if __awx_nightly_apply else __awx_drift_templates }}"
    __awx_templates: >-
      {{ awx_job_templates + (__awx_nightly_templates if __awx_has_list else []) + (__awx_approval_templates if __awx_approval else []) }}
    __awx_policy_keys: [presets, actions, categories, levels, entitlements, caveats, max_expiry, strict, need_owner, pin_keys, need_destination]
  tasks:
    - name: Check the settings
      ansible.builtin.assert:
        that:
          - awx_scm_url | default('') | length > 0
          - lookup('ansible.builtin.env', 'KALTURA_PARTNER_ID') | length > 0
        fail_msg: Set awx_scm_url to your git repository of this collection, and export KALTURA_PARTNER_ID.
        quiet: true

    - name: Check that there is a list to apply
      ansible.builtin.assert:
        that: __awx_has_list or not __awx_nightly_apply
        fail_msg: awx_nightly_apply needs your list. Give it under awx_extra_vars, as partner_access_file.
        quiet: true

    - name: Check the policy
      ansible.builtin.assert:
        that:
          - __awx_policy | list is subset(__awx_policy_keys)
          - __awx_policy_keys[:6] | select('in', __awx_policy) | map('extract', __awx_policy) | select('string') | list == []
          - __awx_presets is subset(__awx_all_presets)
        fail_msg: >-
          partner_access_policy takes the keys {{ __awx_policy_keys | join(', ') }}, of which the first six are lists.
          The presets are {{ __awx_all_presets | join(', ') }}.
        quiet: true

    - name: Check how AWX treats Jinja in variables
      ansible.builtin.include_tasks: tasks/jinja_setting.yml

    - name: Create the credential type
      awx.awx.credential_type:
        name: "{{ awx_credential_type.name }}"
        description: "{{ awx_credential_type.description }}"
        kind: cloud
        inputs: "{{ awx_credential_type.inputs }}"
        injectors: "{{ awx_credential_type.injectors }}"

    - name: Create the credential
      awx.awx.credential:
        name: "{{ __awx_name }}"
        organization: "{{ __awx_organization }}"
        credential_type: "{{ awx_credential_type.name }}"
        inputs:
          service_url: "{{ lookup('ansible.builtin.env', 'KALTURA_SERVICE_URL') or 'https://www.kaltura.com' }}"
          partner_id: "{{ lookup('ansible.builtin.env', 'KALTURA_PARTNER_ID') | string }}"
          admin_secret: "{{ lookup('ansible.builtin.env', 'KALTURA_ADMIN_SECRET') }}"
          admin_token_id: "{{ lookup('ansible.builtin.env', 'KALTURA_ADMIN_TOKEN_ID') }}"
          admin_token_secret: "{{ lookup('ansible.builtin.env', 'KALTURA_ADMIN_TOKEN_SECRET') }}"
        # A secret that was changed in AWX since then stays.
        state: exists
      no_log: true

    - name: Create the project
      awx.awx.project:
        name: "{{ __awx_name }}"
        organization: "{{ __awx_organization }}"
        scm_type: git
        scm_url: "{{ awx_scm_url }}"
        scm_branch: "{{ awx_scm_branch | default(omit) }}"
        credential: "{{ awx_scm_credential | default(omit, true) }}"
        # AWX would stay at the revision it last fetched, and the code of 1.0.0 ignores a policy.
        update_project: true
        wait: true

    - name: Create the inventory, which stays empty
      awx.awx.inventory:
        name: "{{ __awx_name }}"
        organization: "{{ __awx_organization }}"

    - name: Create the job templates
      awx.awx.job_template:
        name: "{{ __awx_name }}: {{ item.name }}"
        description: "{{ item.description }}"
        organization: "{{ __awx_organization }}"
        project: "{{ __awx_name }}"
        inventory: "{{ __awx_name }}"
        credentials: ["{{ __awx_name }}"]
        execution_environment: "{{ awx_execution_environment | default(omit) }}"
        playbook: playbooks/{{ item.playbook | default(item.name) }}.yml
        extra_vars: >-
          {{ awx_job_variables | combine(awx_extra_vars | default({}), item.variables | default({}), {'partner_access_policy': __awx_policy}) }}
        # A launcher can then pass only the survey's answers, and never the policy.
        ask_variables_on_launch: false
        job_type: "{{ item.job_type | default('run') }}"
        ask_job_type_on_launch: "{{ 'job_type' not in item }}"
        diff_mode: true
        survey_enabled: "{{ 'questions' in item }}"
        survey_spec: "{{ __awx_survey if 'questions' in item else omit }}"
      vars:
        __awx_survey:
          name: "{{ item.name }}"
          description: "{{ item.description }}"
          spec: "{{ item.questions | default([]) | map('extract', __awx_questions) | list }}"
      loop: "{{ __awx_templates }}"
      loop_control:
        label: "{{ item.name }}"

    # Left in place, these would keep the policy and the list of an earlier set-up.
    - name: Remove the job templates that are no longer wanted
      awx.awx.job_template:
        name: "{{ __awx_name }}: {{ item.name }}"
        organization: "{{ __awx_organization }}"
        state: absent
      loop: >-
        {{ (__awx_approval_templates + __awx_drift_templates + __awx_nightly_apply_templates)
           | rejectattr('name', 'in', __awx_templates | map(attribute='name') | list) | list }}
      loop_control:
        label: "{{ item.name }}"

    - name: Create the schedules
      awx.awx.schedule:
        name: "{{ __awx_name }}: {{ item.name }}"
        unified_job_template: "{{ __awx_name }}: {{ item.template }}"
        organization: "{{ __awx_organization }}"
        rrule: "{{ item.rrule }}"
        extra_data: "{{ item.extra_data | default(omit) }}"
      loop: "{{ __awx_schedules | selectattr('template', 'in', __awx_templates | map(attribute='name') | list) | list }}"
      loop_control:
        label: "{{ item.name }}"

    - name: Set up approval
      ansible.builtin.include_tasks: tasks/approval.yml
      when: __awx_approval

    - name: Set up the teams
      ansible.builtin.include_tasks: tasks/teams.yml

    # Last, because AWX refuses this while a request waits.
    - name: Remove approval
      ansible.builtin.include_tasks: tasks/no_approval.yml
      when: not __awx_approval
