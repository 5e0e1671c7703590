---
- name: Application tokens
  mediaops.kaltura.kaltura_app_token:
    aggregate: "{{ __partner_access_items }}"
    skip_labels: "{{ __partner_access_failed }}"
    # A result with a secret is hidden, and so is its diff.
    return_secret: false
    # The plan has worked that out.
    return_access: false
  register: __partner_access_tokens
  failed_when: false
