---
- name: Converge role, user and token
  # A partner that fails drops out of the later tasks. The others go on, and the play fails at the end.
  ignore_errors: true # noqa: ignore-errors
  block:
    - name: Roles, {{ __partner_access_phase }}
      mediaops.kaltura.kaltura_user_role:
        name: "{{ item.options.name }}"
        preset: "{{ item.options.preset | default(omit) }}"
        access: "{{ item.options.access | default(omit) }}"
        permissions: "{{ item.options.permissions | default(omit) }}"
        actions: "{{ item.options.actions | default(omit) }}"
        allow_unrestricted: "{{ item.options.allow_unrestricted | default(omit) }}"
        only_narrow: "{{ item.options.only_narrow | default(omit) }}"
      loop: "{{ __partner_access_state | mediaops.kaltura._partner_jobs(__partner_access_phase, 'role') }}"
      loop_control:
        label: "{{ item.name }}"
      register: __partner_access_roles
      changed_when: __partner_access_phase != 'check' and __partner_access_roles is changed

    - name: Users and memberships, {{ __partner_access_phase }}
      mediaops.kaltura.kaltura_service_user:
        user_id: "{{ item.options.user_id }}"
        state: "{{ item.options.state }}"
        categories: "{{ item.options.categories | default(omit) }}"
        purge_categories: "{{ item.options.purge_categories | default(omit) }}"
        only_narrow: "{{ item.options.only_narrow | default(omit) }}"
      loop: >-
        {{ __partner_access_state
           | mediaops.kaltura._partner_record(__partner_access_roles)
           | mediaops.kaltura._partner_jobs(__partner_access_phase, 'user') }}
      loop_control:
        label: "{{ item.name }}"
      register: __partner_access_users
      changed_when: __partner_access_phase != 'check' and __partner_access_users is changed

    - name: Tokens, {{ __partner_access_phase }}
      mediaops.kaltura.kaltura_app_token:
        name: "{{ item.options.name }}"
        state: "{{ item.options.state }}"
        # Without the filter, older cores would turn text that looks like a list into one.
        description: "{{ item.options.description | string if 'description' in item.options else omit }}"
        id: "{{ item.options.id | default(omit) }}"
        role: "{{ item.options.role | default(omit) }}"
        user_id: "{{ item.options.user_id | default(omit) }}"
        entitlements: "{{ item.options.entitlements | default(omit) }}"
        privacy_context: "{{ item.options.privacy_context | default(omit) }}"
        list_all: "{{ item.options.list_all | default(omit) }}"
        privileges: "{{ item.options.privileges | default(omit) }}"
        allowed_ips: "{{ item.options.allowed_ips | default(omit) }}"
        expiry: "{{ item.options.expiry | default(omit) }}"
        session_type: "{{ item.options.session_type | default(omit) }}"
        session_duration: "{{ item.options.session_duration | default(omit) }}"
        hash_type: "{{ item.options.hash_type | default(omit) }}"
        rotate_after: "{{ item.options.rotate_after | default(omit) }}"
        grace: "{{ item.options.grace | default(omit) }}"
        allow_unrestricted: "{{ item.options.allow_unrestricted | default(omit) }}"
        # So that progress and diff stay visible.
        return_secret: false
      loop: >-
        {{ __partner_access_state
           | mediaops.kaltura._partner_record(__partner_access_roles, __partner_access_users)
           | mediaops.kaltura._partner_jobs(__partner_access_phase, 'token') }}
      loop_control:
        label: "{{ item.name }}"
      register: __partner_access_tokens
      changed_when: __partner_access_phase != 'check' and __partner_access_tokens is changed

- name: Note the results
  ansible.builtin.set_fact:
    __partner_access_state: >-
      {{ __partner_access_state
         | mediaops.kaltura._partner_record(__partner_access_roles, __partner_access_users, __partner_access_tokens) }}
  no_log: true
