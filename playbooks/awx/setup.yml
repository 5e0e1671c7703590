---
# Needs the collection awx.awx, its CONTROLLER_* variables, and the KALTURA_* variables of the account.
- name: Set up the Kaltura runbook in AWX
  hosts: localhost
  connection: local
  gather_facts: false
  vars_files:
    - vars/credential_type.yml
    - vars/job_templates.yml
  vars:
    __awx_name: "{{ awx_name | default('Kaltura') }}"
    __awx_organization: "{{ awx_organization | default('Default') }}"
  tasks:
    - name: Check the settings
      ansible.builtin.assert:
        that:
          - awx_scm_url | default('') | length > 0
          - lookup('ansible.builtin.env', 'KALTURA_PARTNER_ID') | length > 0
        fail_msg: Set awx_scm_url to your git repository of this collection, and export KALTURA_PARTNER_ID.
        quiet: true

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
        playbook: playbooks/{{ item.name }}.yml
        extra_vars: "{{ awx_job_variables | combine(awx_extra_vars | default({})) }}"
        job_type: run
        ask_job_type_on_launch: true
        diff_mode: true
        survey_enabled: true
        survey_spec:
          name: "{{ item.name }}"
          description: "{{ item.description }}"
          spec: "{{ item.survey }}"
      loop: "{{ awx_job_templates }}"
      loop_control:
        label: "{{ item.name }}"

    - name: Schedule the weekly audit
      awx.awx.schedule:
        name: "{{ __awx_name }}: weekly audit"
        unified_job_template: "{{ __awx_name }}: audit"
        organization: "{{ __awx_organization }}"
        rrule: "{{ awx_audit_schedule.rrule }}"
        extra_data: "{{ awx_audit_schedule.extra_data }}"
