---
# The sessions are left to expire: ending one would lock its partner out.
- name: Prove each token with a session of its own
  mediaops.kaltura.kaltura_ks:
    aggregate: "{{ __partner_access_fetch.sessions }}"
    duration: 5m
    return_secret: false
    # The summary says what was not tried.
    allow_untried: true
  register: __partner_access_prove
  failed_when: false
