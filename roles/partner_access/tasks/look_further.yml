---
- name: Find their users
  mediaops.kaltura.kaltura_service_user_info:
    user_ids: "{{ __partner_access_user_ids }}"
  register: __partner_access_users

- name: Find their roles
  mediaops.kaltura.kaltura_user_role_info:
    roles: "{{ __partner_access_role_names }}"
  register: __partner_access_roles

- name: Note the users and roles
  ansible.builtin.set_fact:
    __partner_access_state: >-
      {{ __partner_access_state | mediaops.kaltura._partner_record(__partner_access_users, __partner_access_roles) }}
  no_log: true
