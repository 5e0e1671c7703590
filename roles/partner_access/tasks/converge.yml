---
# Each job brings its module's options. As module_defaults they take one template, not one each.
- name: Converge role, user and token
  # A partner that fails drops out of the later tasks. The others go on, and the play fails at the end.
  ignore_errors: true # noqa: ignore-errors
  block:
    - name: Roles, {{ __partner_access_phase }}
      mediaops.kaltura.kaltura_user_role:
        name: "{{ item.options.name }}"
      module_defaults:
        mediaops.kaltura.kaltura_user_role: "{{ item.options }}"
      loop: "{{ __partner_access_state | mediaops.kaltura._partner_jobs(__partner_access_phase, 'role') }}"
      loop_control:
        label: "{{ item.name }}"
      register: __partner_access_roles
      changed_when: __partner_access_phase != 'check' and __partner_access_roles is changed

    - name: Users and memberships, {{ __partner_access_phase }}
      mediaops.kaltura.kaltura_service_user:
        user_id: "{{ item.options.user_id }}"
      module_defaults:
        mediaops.kaltura.kaltura_service_user: "{{ item.options }}"
      vars:
        # Under this name the action sees the whole loop, and reads for many partners at once.
        __partner_access_jobs: >-
          {{ __partner_access_state
             | mediaops.kaltura._partner_record(__partner_access_roles)
             | mediaops.kaltura._partner_jobs(__partner_access_phase, 'user') }}
      loop: "{{ __partner_access_jobs }}"
      loop_control:
        label: "{{ item.name }}"
      register: __partner_access_users
      changed_when: __partner_access_phase != 'check' and __partner_access_users is changed

    - name: Tokens, {{ __partner_access_phase }}
      mediaops.kaltura.kaltura_app_token:
        name: "{{ item.options.name }}"
        # So that progress and diff stay visible.
        return_secret: false
      module_defaults:
        mediaops.kaltura.kaltura_app_token: "{{ item.options }}"
      vars:
        __partner_access_jobs: >-
          {{ __partner_access_state
             | mediaops.kaltura._partner_record(__partner_access_roles, __partner_access_users)
             | mediaops.kaltura._partner_jobs(__partner_access_phase, 'token') }}
      loop: "{{ __partner_access_jobs }}"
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
