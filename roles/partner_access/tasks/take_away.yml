---
# First, because a token whose user is gone can no longer be revoked.
- name: Revoke tokens
  mediaops.kaltura.kaltura_app_token:
    aggregate: "{{ __partner_access_plan.revoke }}"
  register: __partner_access_revoked
  failed_when: false

- name: Block, narrow or remove users
  mediaops.kaltura.kaltura_service_user:
    aggregate: "{{ __partner_access_plan.narrow_users }}"
    skip_labels: "{{ __partner_access_revoked.failed_labels }}"
  register: __partner_access_narrowed_users
  failed_when: false

- name: Narrow or remove roles
  mediaops.kaltura.kaltura_user_role:
    aggregate: "{{ __partner_access_plan.narrow_roles }}"
    skip_labels: "{{ __partner_access_revoked.failed_labels }}"
  register: __partner_access_narrowed_roles
  failed_when: false

# A token changes while its role and user hold only what both the old and the new entry allow.
- name: Disable or change tokens
  mediaops.kaltura.kaltura_app_token:
    aggregate: "{{ __partner_access_plan.narrow_tokens }}"
    skip_labels: "{{ __partner_access_narrowed_users.failed_labels + __partner_access_narrowed_roles.failed_labels }}"
    return_secret: false
  register: __partner_access_narrowed_tokens
  failed_when: false
