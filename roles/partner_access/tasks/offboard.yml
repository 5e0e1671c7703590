---
- name: Remove in the one safe order
  ignore_errors: true # noqa: ignore-errors
  block:
    # First, because a token whose user is gone can no longer be revoked.
    - name: Revoke tokens
      mediaops.kaltura.kaltura_app_token:
        name: "{{ item.options.name }}"
      module_defaults:
        mediaops.kaltura.kaltura_app_token: "{{ item.options }}"
      loop: "{{ __partner_access_state | mediaops.kaltura._partner_jobs('offboard', 'token') }}"
      loop_control:
        label: "{{ item.name }}"
      register: __partner_access_tokens

    - name: End existing users' memberships
      mediaops.kaltura.kaltura_service_user:
        user_id: "{{ item.options.user_id }}"
      module_defaults:
        mediaops.kaltura.kaltura_service_user: "{{ item.options }}"
      loop: >-
        {{ __partner_access_state
           | mediaops.kaltura._partner_record(__partner_access_tokens)
           | mediaops.kaltura._partner_jobs('offboard', 'membership') }}
      loop_control:
        label: "{{ item.name }}"
      register: __partner_access_memberships

    - name: Remove users, with their memberships
      mediaops.kaltura.kaltura_service_user:
        user_id: "{{ item.options.user_id }}"
      module_defaults:
        mediaops.kaltura.kaltura_service_user: "{{ item.options }}"
      loop: >-
        {{ __partner_access_state
           | mediaops.kaltura._partner_record(__partner_access_tokens, __partner_access_memberships)
           | mediaops.kaltura._partner_jobs('offboard', 'user') }}
      loop_control:
        label: "{{ item.name }}"
      register: __partner_access_users

    - name: Remove roles
      mediaops.kaltura.kaltura_user_role:
        name: "{{ item.options.name }}"
      module_defaults:
        mediaops.kaltura.kaltura_user_role: "{{ item.options }}"
      loop: >-
        {{ __partner_access_state
           | mediaops.kaltura._partner_record(__partner_access_tokens, __partner_access_memberships, __partner_access_users)
           | mediaops.kaltura._partner_jobs('offboard', 'role') }}
      loop_control:
        label: "{{ item.name }}"
      register: __partner_access_roles

- name: Note the results
  ansible.builtin.set_fact:
    __partner_access_state: >-
      {{ __partner_access_state
         | mediaops.kaltura._partner_record(__partner_access_tokens, __partner_access_memberships, __partner_access_users, __partner_access_roles) }}
  no_log: true
