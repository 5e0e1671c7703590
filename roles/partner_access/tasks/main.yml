---
# Once, because Ansible would render each of these again for every partner in every task.
- name: Gather the connection's settings
  ansible.builtin.set_fact:
    __partner_access_connection:
      service_url: "{{ partner_access_service_url | default(omit) }}"
      partner_id: "{{ partner_access_partner_id | default(omit) }}"
      admin_secret: "{{ partner_access_admin_secret | default(omit) }}"
      admin_ks: "{{ partner_access_admin_ks | default(omit) }}"
      admin_token_id: "{{ partner_access_admin_token_id | default(omit) }}"
      admin_token_secret: "{{ partner_access_admin_token_secret | default(omit) }}"
      admin_token_hash_type: "{{ partner_access_admin_token_hash_type | default(omit) }}"
      validate_certs: "{{ partner_access_validate_certs | default(omit) }}"
      ca_path: "{{ partner_access_ca_path | default(omit) }}"
      timeout: "{{ partner_access_timeout | default(omit) }}"
      retries: "{{ partner_access_retries | default(omit) }}"
  no_log: true

- name: Manage the partners' access
  module_defaults:
    group/mediaops.kaltura.all: "{{ __partner_access_connection }}"
  block:
    - name: Check the input, and see what exists
      ansible.builtin.import_tasks: look.yml

    - name: Suspend
      ansible.builtin.include_tasks: converge.yml
      vars:
        __partner_access_phase: suspend
      when: __partner_access_state | mediaops.kaltura._partner_jobs('suspend') | length > 0

    - name: Offboard
      ansible.builtin.include_tasks: offboard.yml
      when: __partner_access_state | mediaops.kaltura._partner_jobs('offboard') | length > 0

    - name: Check each partner before its first write
      ansible.builtin.include_tasks:
        file: converge.yml
        apply:
          check_mode: true
          diff: false
      vars:
        __partner_access_phase: check
      when: __partner_access_state | mediaops.kaltura._partner_jobs('check') | length > 0

    - name: Take away before giving
      ansible.builtin.include_tasks: converge.yml
      vars:
        __partner_access_phase: narrow
      when: __partner_access_state | mediaops.kaltura._partner_jobs('narrow') | length > 0

    - name: Prepare the permissions of many new roles
      mediaops.kaltura._partner_permissions:
        roles: "{{ __partner_access_state | mediaops.kaltura._partner_roles_to_prepare }}"
      when: __partner_access_state | mediaops.kaltura._partner_roles_to_prepare | length > 0

    - name: Apply the changes
      ansible.builtin.include_tasks: converge.yml
      vars:
        __partner_access_phase: apply
      when: __partner_access_state | mediaops.kaltura._partner_jobs('apply') | length > 0

    - name: Prove and hand over
      ansible.builtin.import_tasks: hand_over.yml
  always:
    - name: Forget the secrets
      ansible.builtin.set_fact:
        __partner_access_connection: {}
        __partner_access_secrets: {}

- name: Report
  ansible.builtin.import_tasks: report.yml
